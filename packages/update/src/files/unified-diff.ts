import type { Edit } from "./journal.ts";
import { textOf } from "./lines.ts";
import { displayPath } from "./paths.ts";

/** The time to work out a diff grows with the square of this. */
const MOST_CHANGED_LINES = 4000;

export async function unifiedDiff(edits: readonly Edit[]): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import("diff");
  const options = { context: 3, maxEditLength: MOST_CHANGED_LINES, headerOptions: FILE_HEADERS_ONLY };
  const patches = edits.map(({ file, before, after }) => {
    const name = displayPath(file);
    const [oldText, newText] = [textOf(before), textOf(after)];
    if (oldText.includes("\0") || newText.includes("\0")) return `Binary file ${name} changed\n`;
    const [oldName, newName] = [before ? name : "/dev/null", after ? name : "/dev/null"];
    const patch = createTwoFilesPatch(oldName, newName, oldText, newText, undefined, undefined, options);
    return patch ?? `More than ${MOST_CHANGED_LINES} lines of ${name} changed\n`;
  });
  return patches.join("");
}

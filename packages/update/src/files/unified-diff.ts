import { toUtf8 } from "@tslit/base";
import type { Change } from "@tslit/formats";
import { displayPath } from "./paths.ts";

/** The time to work out a diff grows with the square of this. */
const MOST_CHANGED_LINES = 4000;

export async function unifiedDiff(changes: readonly Change[]): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import("diff");
  const options = { context: 3, maxEditLength: MOST_CHANGED_LINES, headerOptions: FILE_HEADERS_ONLY };
  const patches = changes.map(({ file, before, after }) => {
    const name = displayPath(file);
    if ([before, after].some((bytes) => bytes && toUtf8(bytes).includes(0))) return `Binary file ${name} changed\n`;
    const [oldText, newText] = [before ? toUtf8(before).toString() : "", toUtf8(after).toString()];
    const patch = createTwoFilesPatch(
      before ? name : "/dev/null",
      name,
      oldText,
      newText,
      undefined,
      undefined,
      options,
    );
    return patch ?? `More than ${MOST_CHANGED_LINES} lines of ${name} changed\n`;
  });
  return patches.join("");
}

import type { CodeAction, Range, TextEdit } from "vscode-languageserver";
import type { Finding } from "@tslit/lint";
import type { TestFile } from "../workspace/open-files.ts";
import { diagnosticOf, findingsOf } from "./diagnostics.ts";
import { rangeOf, rangeOfWord } from "./places.ts";

/** For each finding in the range: its correction if it has one, and the comment that silences it. */
export function quickFixes(file: TestFile, { start, end }: Range): CodeAction[] {
  const isInRange = ({ file: name, line }: Finding): boolean =>
    name === file.tests[0].sourcePath && start.line < line && line <= end.line + 1;
  return findingsOf(file)
    .filter((finding) => isInRange(finding) && finding.rule !== "malformed-test")
    .flatMap((finding) => {
      const action = (title: string, edit: TextEdit, isPreferred: boolean): CodeAction => ({
        title,
        kind: "quickfix",
        isPreferred,
        diagnostics: [diagnosticOf(file, finding)],
        edit: { changes: { [file.uri]: [edit] } },
      });
      const { line, edit, fix, rule } = finding;
      const range = edit && rangeIn(file.lines, line, edit.from);
      const silence = action(`Silence ${rule} here`, silencing(file.lines, finding), false);
      return range
        ? [action(fix[0]!.toUpperCase() + fix.slice(1), { range, newText: edit.to }, true), silence]
        : [silence];
    });
}

function rangeIn(lines: readonly string[], line: number, text: string): Range | undefined {
  const start = lines[line - 1]?.indexOf(text) ?? -1;
  return rangeOfWord(lines, line, text) ?? (start === -1 ? undefined : rangeOf(line, start, text.length));
}

/** A comment that opens and closes as the file's RUN lines do. */
function silencing(lines: readonly string[], { line, rule }: Finding): TextEdit {
  const [indent] = /^\s*/.exec(lines[line - 1] ?? "")!;
  const marker =
    lines
      .find((text) => /^\W*RUN:/.test(text))
      ?.split("RUN:")[0]!
      .trimStart() ?? "";
  const closer = marker.includes("/*") ? " */" : marker.includes("<!--") ? " -->" : "";
  return { range: rangeOf(line, 0, 0), newText: `${indent}${marker}tslit-ignore(${rule})${closer}\n` };
}

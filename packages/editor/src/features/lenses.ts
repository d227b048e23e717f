import type { CodeLens } from "vscode-languageserver";
import type { TestFile } from "../workspace/open-files.ts";
import { RUN_COMMAND, UPDATE_COMMAND } from "../workspace/requests.ts";
import { rangeOf } from "./places.ts";

export function lenses({ uri, inspection }: TestFile): CodeLens[] {
  const lens = (line: number, title: string, command: string, ...more: number[]): CodeLens => ({
    range: rangeOf(line, 0, 0),
    command: { title, command, arguments: [uri, ...more] },
  });
  const runLines = inspection?.script.steps.filter(({ keyword }) => keyword === "RUN:") ?? [];
  return [
    lens(1, "Run test", RUN_COMMAND),
    lens(1, "Update test", UPDATE_COMMAND),
    ...(runLines.length > 1 ? runLines.map(({ line }) => lens(line, "Run this line", RUN_COMMAND, line)) : []),
  ];
}

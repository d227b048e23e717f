import type { RunEvent } from "@tslit/core";
import { excerptLines, placeOf } from "../failures/reason.ts";
import { printable } from "../text/wording.ts";

/** Laid out like a failure: the place and the command, and under them the output so far. */
export function slowText(event: Extract<RunEvent, { type: "test-slow" }>): string {
  const { name, elapsedSeconds, file, line, command, output } = event;
  const reason = { file, line: line ?? 1, message: "", excerpt: output };
  const heading = [line && placeOf(reason, process.cwd()), command && printable(command)].filter(Boolean).join(": ");
  return [
    `still running after ${Math.round(elapsedSeconds)}s: ${name}`,
    ...(heading ? [`  ${heading}`] : []),
    ...excerptLines(reason).map((text) => `    ${text}`),
  ].join("\n");
}

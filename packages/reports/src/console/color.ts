import picocolors from "picocolors";
import type { ResultCode } from "@tslit/core";
import type { TextStream } from "../text/text-stream.ts";

export type Colors = ReturnType<typeof picocolors.createColors>;

/** NO_COLOR has the last word, then FORCE_COLOR, then the terminal. An empty variable counts as unset. */
export function colorEnabled(stream: Pick<TextStream, "isTTY">, environment: NodeJS.ProcessEnv): boolean {
  if (environment.NO_COLOR) return false;
  if (environment.FORCE_COLOR) return !["0", "false"].includes(environment.FORCE_COLOR);
  return isCapableTerminal(stream, environment);
}

/** Whether escape sequences work on `stream`. */
export function isCapableTerminal(stream: Pick<TextStream, "isTTY">, environment: NodeJS.ProcessEnv): boolean {
  return stream.isTTY === true && environment.TERM !== "dumb";
}

export function createColors(isEnabled: boolean): Colors {
  return picocolors.createColors(isEnabled);
}

/** Red for a failure, green for a test that did what it should, and yellow for the rest. */
export function paintByCode(text: string, code: ResultCode, colors: Colors): string {
  if (code.isFailure) return colors.red(text);
  return code.name === "PASS" || code.name === "XFAIL" ? colors.green(text) : colors.yellow(text);
}

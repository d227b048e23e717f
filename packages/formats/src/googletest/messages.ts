// GoogleTest gives a failure or a skip in two forms:
//   in its report    file:line, or "unknown file", and then the message on the lines below
//   on stdout        "file:line: Failure" or "file:line: Skipped" and the message below; with MSVC "file(line): error: message"
import type { Message, Place } from "./test-program.ts";

const PRINTED_FAILURE = /^(?:(.+?)[:(](\d+)\)?|unknown file): (?:Failure\r?\n|error: )/m;
const PRINTED_SKIP = /[:(]\d+\)?: Skipped\r?\n(.*)/;

export function reportedMessage(message: string): Message {
  const [, file, line, text = message] = /^(?:(.+):(\d+)|unknown file)\n([^]*)/.exec(message) ?? [];
  return { place: placeOf(file, line), text: text.trim() };
}

/** The first failure in `output`. Nothing marks where its message ends, so it runs on to the next one. */
export function printedFailure(output: string): Message | undefined {
  const match = PRINTED_FAILURE.exec(output);
  if (match === null) return undefined;
  const rest = output.slice(match.index + match[0].length);
  return { place: placeOf(match[1], match[2]), text: rest.slice(0, PRINTED_FAILURE.exec(rest)?.index).trim() };
}

/** The first line of what GTEST_SKIP() was given, as more may be the case's own output. */
export function printedSkipReason(output: string): string | undefined {
  return PRINTED_SKIP.exec(output)?.[1]!.trim() || undefined;
}

function placeOf(file?: string, line?: string): Place | undefined {
  return file === undefined ? undefined : { file, line: Number(line) };
}

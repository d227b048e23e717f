import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { asBuffer, describeError, errorCode, rootCause, toUtf8 } from "@tslit/base";
import type { Outcome, RunContext, Test } from "@tslit/core";
import { namesSignal } from "@tslit/process";
import type { RecordedOutput, ScriptLine } from "@tslit/shell";
import { parseTestScript } from "../shtest/directives/parse.ts";
import { MalformedTestError } from "../shtest/errors.ts";
import { expandCommands } from "../shtest/expansion/expand.ts";
import { runCommands } from "../shtest/run-commands.ts";
import { outputEditor } from "../transcript/compare/output-editor.ts";
import type { GoldenData } from "./find-inputs.ts";
import type { GoldenOptions } from "./options.ts";

/** An expected file that does not hold what the command gave. */
export interface Difference {
  readonly subject: "output" | "stderr" | "exit status";
  readonly file: string;
  /** Undefined if there is no such file. */
  readonly expected: Buffer | undefined;
  readonly actual: Buffer;
}

export interface Observation {
  /** A PASS if the command ended as it may, whatever it printed. */
  readonly outcome: Outcome;
  readonly differences: readonly Difference[];
}

/** Runs the command on one input, and sets what it did against the expected files. Throws a MalformedTestError. */
export async function observe(
  test: Test<GoldenData>,
  context: RunContext,
  options: GoldenOptions,
): Promise<Observation> {
  const { outcome, result } = await runCommands(commandFor(test, context, options), test, context, {
    record: { streams: true },
  });
  if (result?.streams === undefined) return { outcome, differences: [] };
  const { ending, streams } = result;
  const hasExited = outcome.code === "FAIL" && outcome.location && rootCause(outcome.location).kind === "exit";
  const status = outcome.code === "PASS" ? 0 : hasExited && ending.kind === "failed" ? ending.exitCode : undefined;
  if (status === undefined) return { outcome, differences: [] };
  const { status: wanted = 0 } = options;
  if (typeof wanted === "number" ? status !== wanted : namesSignal(status)) {
    return { outcome: withWrongStatus(outcome, status, wanted, test), differences: [] };
  }

  const { stem } = test.data;
  const edited = (stream: RecordedOutput): Buffer => edit(stream, test, options);
  const differences = [
    compare("output", stem + options.expected, edited(streams.stdout)),
    options.stderr === undefined ? [] : compare("stderr", stem + options.stderr, edited(streams.stderr), ""),
    typeof wanted === "number" ? [] : compare("exit status", stem + wanted, Buffer.from(`${status}\n`), "0"),
  ]
    .flat()
    .filter((difference) => !isNormalizedAway(difference, options));
  return { outcome: { ...outcome, code: "PASS", location: undefined }, differences };
}

function isNormalizedAway({ subject, file, expected, actual }: Difference, { normalize }: GoldenOptions): boolean {
  if (!normalize || !expected || subject === "exit status" || !isUtf8(expected) || !isUtf8(actual)) return false;
  const [wanted, given] = [expected, actual].map((bytes): unknown => normalize(bytes.toString()));
  if (typeof wanted === "string" && typeof given === "string") return wanted === given;
  throw new MalformedTestError(file, undefined, "the function that golden() has for normalize must return a string");
}

/** The input is data, so the script is an empty one with the command as its preamble. */
function commandFor(test: Test, context: RunContext, { command }: GoldenOptions): ScriptLine[] {
  const { text } = expandCommands(parseTestScript("", test.sourcePath), test, {
    preambleCommands: [` ${command}`],
    tempBase: context.tempBase(test),
    params: context.settings.params,
  })[0]!;
  // Each path that was substituted is a piece of its own.
  if (text.some((piece) => typeof piece !== "string")) return [{ label: "command", text }];
  const reason = `the command does not name its input; write '${command} %s' or '${command} < %s'`;
  throw new MalformedTestError(test.sourcePath, undefined, reason);
}

function withWrongStatus(outcome: Outcome, status: number, wanted: number | string, test: Test): Outcome {
  if (wanted === 0 || typeof wanted === "string") return outcome;
  const message = `the command exited with status ${status}, but must exit with ${wanted}`;
  const location = { ...outcome.location, file: test.sourcePath, line: 1, message, kind: "exit" } as const;
  return { ...outcome, code: "FAIL", output: `${message}\n\n${outcome.output}`, location };
}

function edit({ head, tail }: RecordedOutput, test: Test, options: GoldenOptions): Buffer {
  if (tail !== undefined) {
    const reason = "the command prints more than the limit of 16 MB; pipe it through a checksum, such as sha256sum";
    throw new MalformedTestError(test.sourcePath, undefined, reason);
  }
  if (!options.outputSubstitutions?.length) return asBuffer(head);
  const editLines = outputEditor(options.outputSubstitutions);
  const text = asBuffer(head)
    .toString("latin1")
    .replace(/([^\n]*?)(\r?\n|$)/g, (whole, line: string, end: string) => whole && editLines([line]).join("\n") + end);
  return Buffer.from(text, "latin1");
}

/** `implied` is what a missing file stands for, if it may be missing. */
function compare(subject: Difference["subject"], file: string, actual: Buffer, implied?: string): Difference[] {
  const expected = readIfPresent(file);
  const wanted = expected ?? (implied === undefined ? undefined : Buffer.from(implied));
  const plain = (bytes: Buffer): string => toUtf8(bytes).toString().trim();
  const agrees = wanted && (subject === "exit status" ? plain(wanted) === plain(actual) : wanted.equals(actual));
  return agrees ? [] : [{ subject, file, expected, actual }];
}

function readIfPresent(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw new MalformedTestError(file, undefined, `Cannot read the expected file: ${describeError(error)}`);
  }
}

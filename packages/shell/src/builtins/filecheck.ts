import { startFileCheck, type FileCheckOutcome } from "@tslit/filecheck";
import { InputTooLargeError } from "@tslit/process";
import { describeUndoneCheck, EMPTY_INPUT } from "../failure/filecheck-report.ts";
import type { BuiltinContext, Findings, Prepare } from "./builtin.ts";
import { readInput, readInputNow } from "./inputs.ts";

const LONGEST_REASON_BYTES = 1000;

export const fileCheck: Prepare = (args) => async (context) => {
  const outcome = await check(args, context);
  context.findings.explain = () => outcome.explain();
  if (outcome.fault) Object.assign(context.findings, findingsOn(outcome));
  if (outcome.stdout.length > 0) await context.stdout.write(outcome.stdout);
  if (outcome.stderr.length > 0) await context.stderr.write(outcome.stderr);
  return outcome.exitCode;
};

function findingsOn({ fault, stderr }: FileCheckOutcome): Findings {
  if (fault === "mismatch") return { kind: fault };
  if (fault === "empty-input") return { kind: "exit", reason: EMPTY_INPUT, excerpt: "" };
  // No check has failed, so FileCheck's first message is the only explanation.
  const text = new TextDecoder().decode(stderr.subarray(0, LONGEST_REASON_BYTES));
  const reason = text.split("\n")[0]!.replace(/^error: /, "");
  return {
    kind: fault === "malformed" ? fault : "exit",
    reason,
    excerpt: "",
    checkedNothing: describeUndoneCheck(text),
  };
}

/** FileCheck cannot wait for a file such as /dev/stdin. When it asks for one, we wait for it and start again. */
async function check(args: readonly string[], context: BuiltinContext): Promise<FileCheckOutcome> {
  const awaited = new Map<string, () => Uint8Array>();
  for (;;) {
    let wanted: string | undefined;
    const readFile = (name: string): Uint8Array => {
      try {
        const bytes = awaited.get(name)?.() ?? readInputNow(name, context);
        if (bytes !== undefined) return bytes;
      } catch (error) {
        if (!(error instanceof InputTooLargeError)) throw error;
      }
      wanted ??= name;
      throw Object.assign(new Error("not read yet"), { code: "EAGAIN", errno: -11 });
    };
    const step = startFileCheck(args, { programName: context.name, env: context.env, readFile });
    const outcome = step.kind === "finished" ? step.outcome : step.finish(await readStdin());
    if (wanted === undefined) return outcome;
    awaited.set(wanted, await replayOf(wanted, context));
  }

  async function readStdin(): Promise<Uint8Array> {
    if (!awaited.has("-")) awaited.set("-", await replayOf("-", context));
    return awaited.get("-")!();
  }
}

/** A function that gives the file's bytes, or throws the error that reading it met. */
async function replayOf(name: string, context: BuiltinContext): Promise<() => Uint8Array> {
  try {
    const bytes = await readInput(name, context);
    return () => bytes;
  } catch (error) {
    if (error instanceof InputTooLargeError) throw error;
    return () => {
      throw error;
    };
  }
}

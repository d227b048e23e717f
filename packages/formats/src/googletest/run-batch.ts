import fs from "node:fs";
import path from "node:path";
import type { BatchContext, FailureLocation } from "@tslit/core";
import { excerptOf } from "../program-ending.ts";
import { CaseRunner } from "./case-runner.ts";
import { findPlaces } from "./inquiries.ts";
import type { Case, CaseData, Message } from "./test-program.ts";

export async function runBatch(tests: readonly Case[], context: BatchContext<CaseData>): Promise<void> {
  const { program } = tests[0]!.data;
  if (program.listingFailure !== undefined) {
    const location = { file: program.path, line: 1, ...wording(program.listingFailure) };
    return context.report(tests[0]!, { code: "FAIL", output: program.listingFailure.text, location });
  }
  const inOrder = tests.toSorted((one, other) => one.data.index - other.data.index);
  const runner = new CaseRunner(context);
  const outcomes = await runner.run(program.showsProgress === false ? inOrder.slice(0, 1) : inOrder);
  const programs = context.settings.recordPrograms ? [program.path] : undefined;
  for (const test of inOrder) {
    const outcome = outcomes.get(test);
    if (outcome === undefined) continue;
    const location = outcome.reason && (await locate(outcome.reason, test, context));
    const isPlain = location === undefined && programs === undefined && runner.notes.length === 0;
    context.report(test, isPlain ? outcome : { ...outcome, location, programs, notes: runner.notes.splice(0) });
  }
}

/** A crash or an exception has no place, so it gets that of its case. */
async function locate(reason: Message, test: Case, context: BatchContext<CaseData>): Promise<FailureLocation> {
  const { program, fullName } = test.data;
  if (!reason.place && !context.signal.aborted && !program.takesOnlyLitArguments)
    program.places ??= findPlaces(test, context);
  const { file, line } = reason.place ?? (await program.places)?.get(fullName) ?? { file: program.path, line: 1 };
  // A relative name starts from wherever the compiler ran, which is not known.
  const guesses = [path.resolve(file), path.resolve(path.dirname(program.path), file)];
  return { file: guesses.find((guess) => fs.existsSync(guess)) ?? file, line, ...wording(reason) };
}

/** GoogleTest's first line may be no more than "Expected equality of these values:", so the values follow it. */
function wording({ text, facts = { kind: "mismatch" } }: Message): Omit<FailureLocation, "file" | "line"> {
  const [message = ""] = text.split(/\r?\n/, 1);
  return { message, excerpt: excerptOf(text.slice(message.length), "start"), ...facts };
}

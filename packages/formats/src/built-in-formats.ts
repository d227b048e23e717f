import type { Format } from "@tslit/core";
import { UserError } from "@tslit/base";
import { benchmark } from "./benchmark/benchmark.ts";
import { executableTest } from "./executable-test.ts";
import { googleTest } from "./googletest/googletest.ts";
import { shTest } from "./shtest/shtest.ts";
import { cram } from "./transcript/cram.ts";
import { transcript } from "./transcript/transcript.ts";

/** The formats that `testFormat` can name, each with its default options. */
export const BUILT_IN_FORMATS: Readonly<Record<string, () => Format>> = {
  ShTest: shTest,
  Transcript: transcript,
  Cram: cram,
  GoogleTest: googleTest,
  ExecutableTest: executableTest,
  Benchmark: benchmark,
  Golden: needsCommand("Golden", 'golden({ command: "... %s", expected: ".out" })'),
  OneCommandPerFile: needsCommand("OneCommandPerFile", 'oneCommandPerFile({ command: ["..."] })'),
};

function needsCommand(name: string, call: string): () => never {
  return () => {
    throw new UserError(`the format ${name} needs a command: set testFormat to ${call}`);
  };
}

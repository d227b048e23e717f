import type { Outcome, RunContext, Test } from "@tslit/core";
import { malformedOutcome, MalformedTestError } from "../shtest/errors.ts";
import { explainDifference } from "./explain.ts";
import type { GoldenData } from "./find-inputs.ts";
import { observe } from "./observe.ts";
import type { GoldenOptions } from "./options.ts";

export async function runGolden(test: Test<GoldenData>, context: RunContext, options: GoldenOptions): Promise<Outcome> {
  try {
    if (test.data.inputs.length === 0) throw withoutInput(test);
    const { outcome, differences } = await observe(test, context, options);
    if (differences.length === 0) return outcome;
    const explained = await Promise.all(differences.map((difference) => explainDifference(difference, test)));
    const output = `${explained.map(({ log }) => log).join("\n")}\n${outcome.output}`;
    return { ...outcome, code: "FAIL", output, location: explained[0]!.location };
  } catch (error) {
    return malformedOutcome(error);
  }
}

function withoutInput({ sourcePath, config }: Test): MalformedTestError {
  const fix = `add one that ends in ${config.suffixes.join(" or ")}, delete this file, or list it in the config's excludes`;
  return new MalformedTestError(sourcePath, undefined, `this expected file has no input; ${fix}`);
}

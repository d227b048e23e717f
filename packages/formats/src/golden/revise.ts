import fs from "node:fs";
import path from "node:path";
import { realPath } from "@tslit/base";
import type { RunContext, Test } from "@tslit/core";
import { isLaunchFailure } from "@tslit/process";
import { CannotUpdate, type Change } from "../revision.ts";
import { MalformedTestError } from "../shtest/errors.ts";
import type { GoldenData } from "./find-inputs.ts";
import { observe } from "./observe.ts";
import type { GoldenOptions } from "./options.ts";

/** Puts what the command gives in place of each expected file that differs. */
export async function reviseGolden(
  test: Test<GoldenData>,
  context: RunContext,
  options: GoldenOptions,
): Promise<Change[]> {
  const { inputs } = test.data;
  if (inputs.length > 1) throw new CannotUpdate(`${inputs.join(" and ")} share their expected files; rename one`);
  const { outcome, differences } = await observe(test, context, options).catch((error: unknown) => {
    throw error instanceof MalformedTestError ? new CannotUpdate(error.location.message) : error;
  });
  if (outcome.code !== "PASS") throw new CannotUpdate(outcome.location?.message ?? "the command did not succeed");
  if (differences.length === 0) throw new CannotUpdate("it passed when it was run again, so it is flaky");
  return differences.map(({ subject, file, expected, actual }) => {
    if (subject === "exit status" && isLaunchFailure(Number(actual.toString()))) {
      throw new CannotUpdate(
        `the command could not start a program; if that is meant, write ${path.basename(file)} yourself`,
      );
    }
    if (isShared(file)) throw new CannotUpdate(`${path.basename(file)} is a link, so another file would change too`);
    return { file: realPath(file), before: expected, after: actual };
  });
}

/** A link may lead to the input itself, or to the expected file of a test that passes. */
function isShared(file: string): boolean {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  return stats !== undefined && (stats.isSymbolicLink() || stats.nlink > 1);
}

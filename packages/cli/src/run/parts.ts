import type { Diagnose, Test } from "@tslit/core";
import { runLineAt } from "@tslit/formats";
import type { ResolvedOptions } from "./options.ts";

/** What `FILE:LINE` runs: a part of the test if that is one of its RUN lines, and otherwise all of it. */
export function partAt(test: Test, named: readonly number[], options: ResolvedOptions, diagnose: Diagnose): Test {
  const found = named.map((line) => runLineAt(test, line));
  if (found.some((each) => each === undefined || (each.isOnly && options.debugger === undefined))) return test;
  const lines = [...new Set(found.map((each) => each!.line))].sort((left, right) => left - right);
  if (!options.updateTests) return { ...test, name: `${test.name}:${lines.join()}`, lines };
  diagnose("note", `--update-tests runs all of ${test.name}, since its RUN lines may share their checks`);
  return test;
}

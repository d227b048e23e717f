import type { Reporter, RunWrapper, Test } from "@tslit/core";
import { lintWrapper } from "@tslit/lint";
import { updateWrapper } from "@tslit/update";
import type { ResolvedOptions } from "./options.ts";

/** What goes around each test's run, innermost first: lint judges the test as --update-tests has left it. */
export function createWrappers(
  { updateTests, strict = false, noLint }: ResolvedOptions,
  emit: Reporter,
  tests: readonly Test[],
): RunWrapper[] {
  const wrappers: RunWrapper[] = [];
  if (updateTests)
    wrappers.push(updateWrapper(({ name }, diff) => void emit({ type: "test-updated", name, diff }), tests));
  if (!noLint) wrappers.push(lintWrapper({ strict }));
  return wrappers;
}

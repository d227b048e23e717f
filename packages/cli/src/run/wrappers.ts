import type { Reporter, RunWrapper, Test } from "@tslit/core";
import { lintWrapper } from "@tslit/lint";
import type { ResolvedOptions } from "./options.ts";

/** What goes around each test's run, innermost first: lint judges the test as --update-tests has left it. */
export async function createWrappers(
  { updateTests, strict = false, noLint }: ResolvedOptions,
  emit: Reporter,
  tests: readonly Test[],
): Promise<RunWrapper[]> {
  const wrappers: RunWrapper[] = [];
  if (updateTests) {
    const { updateWrapper } = await import("@tslit/update");
    wrappers.push(updateWrapper(({ name }, diff) => void emit({ type: "test-updated", name, diff }), tests));
  }
  if (!noLint) wrappers.push(lintWrapper({ strict }));
  return wrappers;
}

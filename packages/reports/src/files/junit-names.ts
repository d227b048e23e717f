import type { TestResult } from "@tslit/core";
import { groupBy } from "../runs/group-by.ts";

type Place = Pick<TestResult, "suiteName" | "pathInSuite">;

/** Readers of JUnit XML take a dot for a step down in a Java package. */
export const junitSuiteName = (suiteName: string): string => suiteName.replaceAll(".", "-");

/** Names each test's class as lit does, unless that would give two of the folders of `tests` one name. */
export function classNamer(tests: readonly Place[]): (test: Place) => string {
  const sharers = [...groupBy(tests, litClassName)].filter(([, group]) => new Set(group.map(exactClassName)).size > 1);
  const ambiguous = new Set(sharers.map(([name]) => name));
  return (test) => (ambiguous.has(litClassName(test)) ? exactClassName(test) : litClassName(test));
}

function litClassName(test: Place): string {
  const suite = junitSuiteName(test.suiteName);
  return `${suite}.${folderOf(test).replaceAll(".", "_") || suite}`;
}

function exactClassName(test: Place): string {
  return [test.suiteName, folderOf(test) || "/"].map((name) => name.replaceAll(".", "%2E")).join(".");
}

function folderOf({ pathInSuite }: Place): string {
  return pathInSuite.slice(0, Math.max(pathInSuite.lastIndexOf("/"), 0));
}

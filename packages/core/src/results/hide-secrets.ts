import type { TestResult } from "./record.ts";

/** These say which test it is, or lead to a file. A variable may well hold a part of one, such as the build folder. */
const KEPT = new Set(["name", "suiteName", "pathInSuite", "sourcePath", "code", "kind", "file", "cwd", "programs"]);

/** The result with `hide` applied to all its text, whichever format it came from. */
export function withoutSecrets(result: TestResult, hide: (text: string) => string): TestResult {
  const visit = (value: unknown): unknown => {
    if (typeof value === "string") return hide(value);
    if (Array.isArray(value)) return value.map(visit);
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, KEPT.has(key) ? item : visit(item)]));
  };
  return visit(result) as TestResult;
}

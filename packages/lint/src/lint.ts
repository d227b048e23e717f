import type { Test } from "@tslit/core";
import { sortedAndDistinct, type Finding } from "./finding.ts";
import { isScript, parseTest } from "./parsed-test.ts";
import { featureFindings } from "./rules/features.ts";
import { commandFindings, malformedFinding } from "./rules/malformed.ts";

/** Reads the tests. It runs nothing and writes nothing. */
export function lintTests(tests: readonly Test[]): Finding[] {
  const findings = tests
    .filter(isScript)
    .map(parseTest)
    .flatMap((parsed) =>
      parsed.kind === "malformed"
        ? [malformedFinding(parsed)]
        : [...commandFindings(parsed), ...featureFindings(parsed)],
    );
  return sortedAndDistinct(findings);
}

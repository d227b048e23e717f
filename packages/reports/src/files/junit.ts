import { RESULT_CODES, type FailedAttempt, type RunRecord, type TestResult } from "@tslit/core";
import { decimal } from "../text/decimal.ts";
import { reasonOf } from "../failures/reason.ts";
import { inTreeOrder } from "../runs/tree-order.ts";
import { attributes, characterData } from "./xml.ts";

const LONGEST_SKIP_REASON = 1000;

/** The text of --xunit-xml-output, in pieces. */
export function* junitReport({ results, elapsedSeconds }: RunRecord): Iterable<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield `<testsuites${attributes({ time: decimal(elapsedSeconds, 2) })}>\n`;
  for (const [suiteName, members] of groupBySuite(inTreeOrder(results))) yield* testSuite(suiteName, members);
  yield "</testsuites>\n";
}

function groupBySuite(results: readonly TestResult[]): Map<string, TestResult[]> {
  const suites = new Map<string, TestResult[]>();
  for (const result of results) {
    const members = suites.get(result.suiteName);
    if (members) members.push(result);
    else suites.set(result.suiteName, [result]);
  }
  return suites;
}

function* testSuite(suiteName: string, results: readonly TestResult[]): Iterable<string> {
  // Readers of JUnit XML take a dot for a step down in a Java package.
  const name = suiteName.replaceAll(".", "-");
  const totals = {
    tests: results.length,
    failures: results.filter((result) => result.code.isFailure).length,
    skipped: results.filter((result) => skipReason(result) !== undefined).length,
    time: decimal(totalSeconds(results), 2),
  };
  yield `<testsuite${attributes({ name, ...totals })}>\n`;
  for (const result of results) yield testCase(name, result);
  yield "</testsuite>\n";
}

function testCase(suiteName: string, result: TestResult): string {
  const slash = result.pathInSuite.lastIndexOf("/");
  const folder = result.pathInSuite.slice(0, Math.max(slash, 0)).replaceAll(".", "_");
  const start = `<testcase${attributes({
    classname: `${suiteName}.${folder || suiteName}`,
    name: result.pathInSuite.slice(slash + 1),
    time: decimal(result.elapsedSeconds ?? 0, 2),
  })}`;
  const child = verdictElement(result);
  return child === undefined ? `${start}/>\n` : `${start}>\n  ${child}\n</testcase>\n`;
}

function verdictElement(result: TestResult): string | undefined {
  if (result.code.isFailure) return `<failure>${characterData(result.output)}</failure>`;
  if (result.code.name === "FLAKYPASS") return result.attempts?.failures?.map(flakyFailure).join("\n  ");
  const message = skipReason(result);
  return message === undefined ? undefined : `<skipped${attributes({ message })}/>`;
}

/** Maven Surefire's element for a failure that a retry made good, which Jenkins and others read. */
function flakyFailure(attempt: FailedAttempt): string {
  const { message } = reasonOf({ code: RESULT_CODES.FAIL, ...attempt });
  const log = `<stackTrace>${characterData(attempt.output)}</stackTrace>`;
  return `<flakyFailure${attributes({ message, type: "FAIL" })}>${log}</flakyFailure>`;
}

function skipReason(result: TestResult): string | undefined {
  const { code, requires = [] } = result;
  switch (code.name) {
    case "EXCLUDED":
      return "Test not selected (--filter, --max-tests)";
    case "SKIPPED":
      // Only a test that ran, and skipped itself, has a time.
      if (result.elapsedSeconds === undefined) return "User interrupt";
      return result.skipReason || result.output.trim().slice(-LONGEST_SKIP_REASON) || "The test skipped itself";
    case "UNSUPPORTED":
      return requires.length > 0 ? `Missing required feature(s): ${requires.join(", ")}` : "Unsupported configuration";
    default:
      return undefined;
  }
}

function totalSeconds(results: readonly TestResult[]): number {
  return results.reduce((sum, result) => sum + (result.elapsedSeconds ?? 0), 0);
}

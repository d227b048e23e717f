import { RESULT_CODES, type FailedAttempt, type RunRecord, type TestResult } from "@tslit/core";
import { decimal } from "../text/decimal.ts";
import { causeOf } from "../failures/cause.ts";
import { reasonOf, type Failure } from "../failures/reason.ts";
import { groupBy } from "../runs/group-by.ts";
import { QUARANTINED } from "../runs/quarantine.ts";
import { sharedLimit, withoutMiddle } from "../text/logs.ts";
import { neverFinished } from "../runs/stored-run.ts";
import { inTreeOrder } from "../runs/tree-order.ts";
import { classNamer, junitSuiteName } from "./junit-names.ts";
import { attributes, characterData } from "./xml.ts";

const LONGEST_SKIP_REASON = 1000;
/** GitLab drops a report of 30 MB. */
const MOST_BYTES = 28_000_000;
/** libxml2, which many readers use, refuses a text of 10 MB. */
const MOST_BYTES_OF_LOG = 8_000_000;

interface Style {
  classOf(result: TestResult): string;
  logOf(output: string): string;
}

/** The text of --xunit-xml-output, in pieces. `all` has the tests that are not listed too, so that names are stable. */
export function junitReport(record: RunRecord, all = record.results): Iterable<string> {
  const classOf = classNamer(all);
  // A first pass, which only measures the logs, shows how much room they have.
  const sizes: number[] = [];
  const measure = (output: string): string => (sizes.push(Buffer.byteLength(characterData(output))), "");
  let room = MOST_BYTES;
  for (const piece of testSuites(record, { classOf, logOf: measure })) room -= Buffer.byteLength(piece);
  const limit = sharedLimit(sizes, room, MOST_BYTES_OF_LOG);
  return testSuites(record, { classOf, logOf: (output) => logWithin(output, limit) });
}

function logWithin(output: string, maxBytes: number): string {
  for (let length = maxBytes; length > 0; length = Math.floor(length * 0.8)) {
    const text = characterData(withoutMiddle(output, length));
    if (Buffer.byteLength(text) <= maxBytes) return text;
  }
  return "";
}

function* testSuites({ results, elapsedSeconds }: RunRecord, style: Style): Iterable<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield `<testsuites${attributes({ time: decimal(elapsedSeconds, 2) })}>\n`;
  for (const [suiteName, members] of groupBy(inTreeOrder(results), ({ suiteName }) => suiteName)) {
    const totals = {
      tests: members.length,
      failures: members.filter((result) => result.code.isFailure).length,
      skipped: members.filter((result) => skipReason(result) !== undefined).length,
      time: decimal(totalSeconds(members), 2),
    };
    yield `<testsuite${attributes({ name: junitSuiteName(suiteName), ...totals })}>\n`;
    for (const result of members) yield testCase(result, style);
    yield "</testsuite>\n";
  }
  yield "</testsuites>\n";
}

function testCase(result: TestResult, style: Style): string {
  const start = `<testcase${attributes({
    classname: style.classOf(result),
    name: result.pathInSuite.slice(result.pathInSuite.lastIndexOf("/") + 1),
    time: decimal(result.elapsedSeconds ?? 0, 2),
  })}`;
  const child = verdictElement(result, style);
  return child === undefined ? `${start}/>\n` : `${start}>\n  ${child}\n</testcase>\n`;
}

function verdictElement(result: TestResult, style: Style): string | undefined {
  const { code, output, attempts } = result;
  if (code.isFailure) return `<failure${attributes({ message: messageOf(result) })}>${style.logOf(output)}</failure>`;
  if (code.name === "FLAKYPASS") return attempts?.failures?.map((each) => flakyFailure(each, style)).join("\n  ");
  const message = skipReason(result);
  if (message === undefined) return undefined;
  const log = code === QUARANTINED ? `\n  <system-out>${style.logOf(output)}</system-out>` : "";
  return `<skipped${attributes({ message })}/>${log}`;
}

/** Maven Surefire's element for a failure that a retry made good, which Jenkins and others read. */
function flakyFailure(attempt: FailedAttempt, style: Style): string {
  const message = messageOf({ code: RESULT_CODES.FAIL, ...attempt });
  const log = `<stackTrace>${style.logOf(attempt.output)}</stackTrace>`;
  return `<flakyFailure${attributes({ message, type: "FAIL" })}>${log}</flakyFailure>`;
}

/** A program's own words say more than its status does. */
function messageOf(failure: Failure): string {
  const { kind, message } = reasonOf(failure);
  return kind === "exit" || kind === "signal" ? causeOf(failure).title : message;
}

function skipReason(result: TestResult): string | undefined {
  const { code, requires = [] } = result;
  switch (code.name) {
    case "EXCLUDED":
      return "Test not selected (--filter, --max-tests)";
    case "SKIPPED":
      if (neverFinished(result)) return "User interrupt";
      return result.skipReason || result.output.trim().slice(-LONGEST_SKIP_REASON) || "The test skipped itself";
    case "UNSUPPORTED":
      return requires.length > 0 ? `Missing required feature(s): ${requires.join(", ")}` : "Unsupported configuration";
    case QUARANTINED.name:
      return `Failed in quarantine: ${messageOf(result)}`;
    default:
      return undefined;
  }
}

function totalSeconds(results: readonly TestResult[]): number {
  return results.reduce((sum, result) => sum + (result.elapsedSeconds ?? 0), 0);
}

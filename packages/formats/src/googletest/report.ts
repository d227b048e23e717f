import { decodeIfUtf8 } from "@tslit/base";
import { WHOLE_PROGRAM, type Place } from "./test-program.ts";

/** What a program's JSON report says. */
export interface Report {
  /** By full name. A case that the program did not run is missing. */
  readonly cases: ReadonlyMap<string, CaseReport>;
  /** Failures outside any case, as in SetUpTestSuite: by the name of the suite, or under WHOLE_PROGRAM. */
  readonly sharedFailures: ReadonlyMap<string, readonly string[]>;
}

export interface CaseReport {
  readonly skipped: boolean;
  /** Each starts with a line that gives its place. */
  readonly failures: readonly string[];
  /** In the form of a failure. Only GoogleTest 1.15 and later give it. */
  readonly skipMessage?: string;
  readonly elapsedSeconds: number;
}

/**
 * What RecordProperty adds to a case: the lines after "classname" whose values are strings. They are cut before
 * parsing, since their keys are not escaped and may repeat those of the case, such as "result".
 */
const PROPERTIES = /("time": "[^"]*",\r?\n +"classname": "[^\r\n]*")(?:,\r?\n +"[^\r\n]*"(?=,?\r?\n))+/g;

/** GoogleTest 1.12 leaves out the comma before the entry for a global environment's failure. */
const MISSING_COMMA = /\}(?= +\{\r?\n +"name": "NonTestSuiteFailure")/;

/** A case that never started has the time 0, written in the local zone. */
const TIME_ZERO = /^19(69|70)-/;

/** Throws if the text is not such a report. */
export function parseReport(json: string): Report {
  const cases = new Map<string, CaseReport>();
  const sharedFailures = new Map<string, string[]>();
  const document = JSON.parse(json.replace(PROPERTIES, "$1").replace(MISSING_COMMA, "},")) as JsonObject | null;
  const hasClock = typeof document?.timestamp === "string" && !TIME_ZERO.test(document.timestamp);
  for (const suite of objects(document?.testsuites, "testsuites")) {
    const suiteName = textOf(suite.name);
    for (const entry of objects(suite.testsuite, "testsuite")) {
      const { name, result, status, time, timestamp, failures: listed = [] } = entry;
      const failures = objects(listed, "failures").map(({ failure }) => textOf(failure));
      // Before version 1.10 there is a status but no result.
      const hasRun = result === "COMPLETED" || result === "SKIPPED" || (result === undefined && status === "RUN");
      const fullName = `${suiteName}.${textOf(name)}`;
      if (name === "") {
        sharedFailures.set(suiteName === "NonTestSuiteFailure" ? WHOLE_PROGRAM : suiteName, failures);
      } else if ((hasRun || failures.length > 0) && !cases.get(fullName)?.failures.length) {
        // When a global environment skips, nothing runs, and yet the report calls each case completed.
        const skipped = result === "SKIPPED" || (hasClock && TIME_ZERO.test(String(timestamp)));
        const skipMessage = Array.isArray(entry.skipped) ? textOf(entry.skipped[0]?.message ?? "") : undefined;
        cases.set(fullName, { skipped, failures, skipMessage, elapsedSeconds: parseFloat(String(time)) || 0 });
      }
    }
  }
  return { cases, sharedFailures };
}

/** Reads the report of --gtest_list_tests, which says where each case is. Throws if the text is not such a report. */
export function parsePlaces(json: string): Map<string, Place> {
  const places = new Map<string, Place>();
  for (const suite of objects((JSON.parse(json) as JsonObject | null)?.testsuites, "testsuites")) {
    for (const { name, file, line } of objects(suite.testsuite, "testsuite")) {
      if (typeof line === "number") places.set(`${textOf(suite.name)}.${textOf(name)}`, { file: textOf(file), line });
    }
  }
  return places;
}

/** Where `char` is signed, GoogleTest escapes each byte of a UTF-8 character as if it were a character. */
function textOf(value: unknown): string {
  const text = String(value);
  return /[\u0100-\uffff]/.test(text) ? text : (decodeIfUtf8(text) ?? text);
}

type JsonObject = Readonly<Record<string, unknown>>;

function objects(value: unknown, field: string): readonly JsonObject[] {
  if (Array.isArray(value) && value.every((item) => typeof item === "object" && item !== null)) return value;
  throw new Error(`"${field}" is not a list of objects`);
}

import { decodeIfUtf8 } from "@tslit/files";

/** What a program's JSON report says. */
export interface Report {
  /** By full name. A case that the program did not run is missing. */
  readonly cases: ReadonlyMap<string, CaseReport>;
  /** Failures outside any case, as in SetUpTestSuite: by the name of the suite, or under "" for the whole program. */
  readonly sharedFailures: ReadonlyMap<string, readonly string[]>;
}

export interface CaseReport {
  readonly skipped: boolean;
  /** Each starts with a line that gives its place. */
  readonly failures: readonly string[];
  readonly elapsedSeconds: number;
}

/** Throws if the text is not such a report. */
export function parseReport(json: string): Report {
  const cases = new Map<string, CaseReport>();
  const sharedFailures = new Map<string, string[]>();
  for (const suite of objects((JSON.parse(json) as JsonObject | null)?.testsuites, "testsuites")) {
    const suiteName = textOf(suite.name);
    for (const { name, result, status, time, failures: listed = [] } of objects(suite.testsuite, "testsuite")) {
      const failures = objects(listed, "failures").map(({ failure }) => textOf(failure));
      // Before version 1.10 there is a status but no result.
      const hasRun = result === "COMPLETED" || result === "SKIPPED" || (result === undefined && status === "RUN");
      const fullName = `${suiteName}.${textOf(name)}`;
      if (name === "") {
        sharedFailures.set(suiteName === "NonTestSuiteFailure" ? "" : suiteName, failures);
      } else if ((hasRun || failures.length > 0) && !cases.get(fullName)?.failures.length) {
        cases.set(fullName, { skipped: result === "SKIPPED", failures, elapsedSeconds: parseFloat(String(time)) || 0 });
      }
    }
  }
  return { cases, sharedFailures };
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

import type { ResultCodeName, RunRecord, SubResult } from "@tslit/core";
import { decimal } from "../text/decimal.ts";
import { LIT_VERSION } from "../json/lit-version.ts";
import { hasVerdict } from "../runs/stored-run.ts";
import { jsonWithList } from "./json-pieces.ts";

const ARTIFACT_ID = "artifact-content-in-request";

/** What happened, whatever was expected. A format's own code has no status. */
const STATUSES: Readonly<Record<ResultCodeName | "QUARANTINED", string>> = {
  PASS: "PASS",
  FLAKYPASS: "PASS",
  XPASS: "PASS",
  FAIL: "FAIL",
  XFAIL: "FAIL",
  QUARANTINED: "FAIL",
  UNRESOLVED: "ABORT",
  TIMEOUT: "ABORT",
  UNSUPPORTED: "SKIP",
  SKIPPED: "SKIP",
  EXCLUDED: "SKIP",
};

/** The text of --resultdb-output, in pieces. */
export function resultDbReport(record: RunRecord): Iterable<string> {
  return jsonWithList({ __version__: LIT_VERSION, elapsed: record.elapsedSeconds }, "tests", entries(record));
}

function* entries({ results, startedAtMs = 0 }: RunRecord): Iterable<object> {
  for (const result of results.filter(hasVerdict)) {
    const startMs = startedAtMs + (result.startSeconds ?? 0) * 1000;
    yield entry(result.name, result, startMs);
    for (const [name, subResult] of Object.entries(result.subResults ?? {})) {
      const elapsedSeconds = subResult.elapsedSeconds || result.elapsedSeconds;
      yield entry(`${result.name}:${name}microres`, { ...subResult, elapsedSeconds }, startMs);
    }
  }
}

function entry(testId: string, { code, output, elapsedSeconds = 0 }: SubResult, startMs: number): object {
  return {
    artifacts: { [ARTIFACT_ID]: { contents: Buffer.from(output).toString("base64") } },
    duration: `${decimal(elapsedSeconds, 9)}s`,
    expected: !code.isFailure,
    start_time: new Date(startMs).toISOString().replace("Z", "000Z"),
    status: Object.hasOwn(STATUSES, code.name) ? STATUSES[code.name as ResultCodeName] : undefined,
    summary_html: `<p><text-artifact artifact-id="${ARTIFACT_ID}"></p>`,
    testId,
  };
}

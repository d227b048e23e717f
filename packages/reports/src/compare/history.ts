import { hasPassed, type ResultFile } from "../runs/stored-run.ts";
import { groupBy } from "../runs/group-by.ts";
import { median } from "../runs/median.ts";
import type { Table, TableSet } from "../text/table.ts";
import { counted, formatSeconds } from "../text/wording.ts";
import { MIN_SECONDS } from "./measures.ts";

/** A test is slower if each of its last few times is this much over the median of those before. */
const SLOWER_RATIO = 1.25;
const RECENT_RUNS = 3;
const SHOWN_RESULTS = 30;

/** One verdict of one test. It keeps no log, so that hundreds of runs fit in memory. */
export interface Sample {
  readonly name: string;
  readonly file: string;
  /** Passed, passed on a retry, or failed. */
  readonly mark: "." | "r" | "F";
  readonly seconds?: number;
  readonly startedAtMs: number;
  readonly commit?: string;
}

export interface Trends {
  readonly flaky: readonly { name: string; results: string }[];
  readonly newlyFailing: readonly { name: string; results: string; since: string }[];
  readonly slower: readonly { name: string; oldSeconds: number; newSeconds: number }[];
}

export function samplesOf({ file, run }: ResultFile): Sample[] {
  if (run.noExecute) return [];
  const { startedAtMs = 0, identity = run.parts?.[0]?.identity } = run;
  return run.results
    .filter((result) => result.code.isFailure || hasPassed(result))
    .map(({ name, code, elapsedSeconds: seconds }) => {
      const mark = code.isFailure ? "F" : code.name === "FLAKYPASS" ? "r" : ".";
      return { name, file, mark, seconds, startedAtMs, commit: identity?.commit };
    });
}

/** Runs count in the order in which they started. lit's files do not say, so they keep the order given. */
export function trendsOf(samples: readonly Sample[]): Trends {
  const inOrder = samples.toSorted((left, right) => left.startedAtMs - right.startedAtMs);
  const tests = [...groupBy(inOrder, ({ name }) => name)].map(([name, series]) => {
    return { name, series, results: series.map(({ mark }) => mark).join("") };
  });
  return {
    flaky: tests.flatMap(({ name, series, results }) => (isFlaky(results, series) ? { name, results } : [])),
    newlyFailing: tests.flatMap(({ name, series, results }) => {
      const start = results.replace(/F+$/, "").length;
      // A flaky test is broken only once it fails for longer than it ever has.
      const isNew = start > 0 && !results.slice(0, start).replaceAll("r", "F").includes(results.slice(start));
      return isNew ? { name, results, since: series[start]!.file } : [];
    }),
    slower: tests.flatMap(({ name, series }) => slowdownOf(series).map((times) => ({ name, ...times }))),
  };
}

export function trendTables({ flaky, newlyFailing, slower }: Trends): TableSet {
  const recent = (results: string): string => results.slice(-SHOWN_RESULTS);
  const tables: Table[] = [
    {
      title: "Newly failing",
      tone: "bad",
      columns: ["Results", "Since", "Test"],
      rows: newlyFailing.map(({ results, since, name }) => [recent(results), since, name]),
    },
    {
      title: "Flaky",
      tone: "warning",
      columns: ["Results", "Failed", "Test"],
      rows: flaky.map(({ results, name }) => {
        return [recent(results), `${results.replaceAll(".", "").length} of ${results.length}`, name];
      }),
    },
    {
      title: "Getting slower",
      tone: "warning",
      columns: ["Was", "Now", "Test"],
      rows: slower.map(({ oldSeconds, newSeconds, name }) => [
        formatSeconds(oldSeconds),
        formatSeconds(newSeconds),
        name,
      ]),
    },
  ];
  const headline = `${counted(newlyFailing.length, "test")} newly failing, ${flaky.length} flaky, ${slower.length} getting slower`;
  return { headline, tables: tables.filter(({ rows }) => rows.length > 0) };
}

/** A test that broke, stayed broken and was then fixed is not flaky, unless one commit gave both results. */
function isFlaky(results: string, series: readonly Sample[]): boolean {
  if (/r|\.F\.|F\.F|F\.+F+\./.test(results)) return true;
  const failedCommits = new Set(series.flatMap(({ mark, commit }) => (mark === "F" && commit ? commit : [])));
  return series.some(({ mark, commit }) => mark === "." && failedCommits.has(commit ?? ""));
}

function slowdownOf(series: readonly Sample[]): { oldSeconds: number; newSeconds: number }[] {
  const times = series.flatMap(({ mark, seconds }) => (mark === "." ? (seconds ?? []) : []));
  const recent = times.splice(Math.max(times.length - RECENT_RUNS, Math.floor(times.length / 2)));
  if (recent.length < 2) return [];
  const [oldSeconds, least] = [median(times), Math.min(...recent)];
  const isSlower = least > oldSeconds * SLOWER_RATIO && least - oldSeconds >= MIN_SECONDS;
  return isSlower ? [{ oldSeconds, newSeconds: median(recent) }] : [];
}

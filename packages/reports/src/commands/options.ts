// The options that several commands have.
import type { Argv, Options } from "yargs";
import { UserError } from "@tslit/base";
import {
  MIN_SECONDS,
  DEFAULT_THRESHOLD_PERCENT,
  ELAPSED,
  measuresOf,
  type MeasureOptions,
} from "../compare/measures.ts";
import { flatten } from "../compare/flatten.ts";
import type { StoredRun } from "../runs/stored-run.ts";

export const OUTPUT = {
  alias: "o",
  type: "string",
  requiresArg: true,
  coerce: lastOf<string>,
  describe: "Write to this file instead of standard output",
} as const;

export const FAILURES_ONLY = { type: "boolean", describe: "List only the tests that failed" } as const;

const NAMES = { type: "string", array: true, nargs: 1, default: [] as string[], defaultDescription: "none" } as const;

/** --format, whose values are the keys of `formats`. */
export function formatOption<Name extends string>(
  formats: Readonly<Record<Name, unknown>>,
  describe: string,
): Options & { coerce(given: Name | Name[]): Name } {
  return { choices: Object.keys(formats), requiresArg: true, coerce: lastOf<Name>, describe };
}

export interface MeasureFlags {
  readonly threshold: number;
  readonly "min-seconds": number | undefined;
  readonly metric: readonly string[];
  readonly "higher-is-better": readonly string[];
}

export function withMeasureFlags<Given>(parser: Argv<Given>): Argv<Given & MeasureFlags> {
  return parser
    .option("threshold", {
      requiresArg: true,
      default: DEFAULT_THRESHOLD_PERCENT,
      coerce: amount("--threshold", "%"),
      describe: "The change, in percent, that a time or a metric must exceed",
    })
    .option("min-seconds", {
      requiresArg: true,
      defaultDescription: `${MIN_SECONDS} with --metric ${ELAPSED}`,
      coerce: amount("--min-seconds", "s"),
      describe: "Compare the tests' times too, ignoring a change smaller than this",
    })
    .option("metric", {
      ...NAMES,
      defaultDescription: `all but ${ELAPSED}`,
      describe: `Compare only this metric; "${ELAPSED}" is a test's time (repeatable)`,
    })
    .option("higher-is-better", { ...NAMES, describe: "A metric that improves as it grows (repeatable)" });
}

/** Refuses a metric that no test has: mistyped, it would hide every regression. */
export function measureOptions(flags: MeasureFlags, run: StoredRun): MeasureOptions {
  const { threshold, "min-seconds": minSeconds, metric: metrics, "higher-is-better": higherIsBetter } = flags;
  const known = new Set([ELAPSED, ...flatten(run).flatMap((result) => [...measuresOf(result).keys()])]);
  const unknown = [...metrics, ...higherIsBetter].find((name) => !known.has(name));
  if (unknown !== undefined) {
    throw new UserError(`no test has a numeric metric named '${unknown}'; there are: ${[...known].join(", ")}`);
  }
  return { thresholdPercent: threshold, minSeconds, metrics, higherIsBetter };
}

/** yargs makes a list of an option that is given twice. The last one wins, as in most programs. */
export function lastOf<Value>(given: Value | Value[]): Value {
  return Array.isArray(given) ? given.at(-1)! : given;
}

function amount(option: string, unit: string): (given: unknown) => number {
  return (given) => {
    const text = String(lastOf(given));
    const value = Number((text.endsWith(unit) ? text.slice(0, -1) : text).trim() || NaN);
    if (Number.isFinite(value) && value >= 0) return value;
    throw new UserError(`${option} takes a number that is 0 or more, not '${text}'`);
  };
}

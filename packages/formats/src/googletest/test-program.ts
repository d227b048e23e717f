import type { Test } from "@tslit/core";
import type { Environment } from "@tslit/process";
import type { EndingFacts } from "../program-ending.ts";

/** In place of a suite's name, for what all of a program's cases share: its global environments. */
export const WHOLE_PROGRAM = "";

/** Where in the sources something is. The file is named as the compiler was given it. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

/** Why a case failed. */
export interface Message {
  readonly place?: Place;
  readonly text: string;
  /** Without these it is an assertion that failed. */
  readonly facts?: EndingFacts;
}

export interface TestProgram {
  readonly path: string;
  /** The words that start it: any wrapper and interpreter, and then its path. */
  readonly argv: readonly string[];
  /** Why its cases could not be listed. It then has one test, which fails with this. */
  readonly listingFailure?: Message;
  /** It refuses arguments that lit does not give, so its cases are chosen through the environment. */
  readonly takesOnlyLitArguments?: boolean;
  /** Whether it prints GoogleTest's progress lines, as far as its runs so far have shown. */
  showsProgress?: boolean;
  /** The option that makes it read more options from a file, if it has one. Asked for only when needed. */
  flagFileOption?: Promise<string | undefined>;
  /** Where its cases are written, by their full names. Asked for only when needed. */
  places?: Promise<ReadonlyMap<string, Place>>;
}

export interface CaseData {
  readonly program: TestProgram;
  readonly suite: string;
  /** As GoogleTest names it: "Suite.Case". */
  readonly fullName: string;
  /** Its place in the listing, which is the order that the program runs its cases in. */
  readonly index: number;
}

export type Case = Test<CaseData>;

/** Each would drop, repeat or reorder cases, or change the output that is read here. */
const WITHHELD_VARIABLE =
  /^(GTEST_(FILTER|FLAGFILE|TOTAL_SHARDS|SHARD_\w+|FAIL_FAST|REPEAT|SHUFFLE|BRIEF|COLOR|OUTPUT)|TESTBRIDGE_\w+|XML_OUTPUT_FILE|LIT_CURRENT_TESTCASE)$/;

export function programEnvironment(environment: Environment): Environment {
  return Object.fromEntries(Object.entries(environment).filter(([name]) => !WITHHELD_VARIABLE.test(name)));
}

/** A filter has no escapes, so each character that means something in one is matched by a wildcard. */
export function filterFor(tests: readonly Case[]): string {
  return tests.map(({ data }) => data.fullName.replace(/[-:*]/g, "?")).join(":");
}

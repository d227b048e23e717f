// Questions that few runs need answered. Each is put to the program as a listing, which runs no case.
import fs from "node:fs";
import type { BatchContext } from "@tslit/core";
import type { Environment } from "@tslit/process";
import { runProgram } from "@tslit/shell";
import { startFolder } from "../start-folder.ts";
import { parseListing } from "./listing.ts";
import { parsePlaces } from "./report.ts";
import { filterFor, programEnvironment, type Case, type CaseData, type Place } from "./test-program.ts";

/** GoogleTest's own, and the one that a build with Abseil has in its place. */
const FLAG_FILE_OPTIONS = ["--gtest_flagfile", "--flagfile"];

/** The option under which the program obeys a filter in `file`. `tests` must hold two cases at least. */
export async function findFlagFileOption(
  tests: readonly Case[],
  file: string,
  context: BatchContext<CaseData>,
): Promise<string | undefined> {
  const [asked, other] = [tests[0]!, tests.at(-1)!];
  fs.writeFileSync(file, `--gtest_filter=${filterFor([asked])}\n`);
  for (const option of FLAG_FILE_OPTIONS) {
    const listed = parseListing(await list(asked, context, [`${option}=${file}`]));
    const isListed = ({ data }: Case): boolean =>
      listed.some(({ suite, name }) => `${suite}.${name}` === data.fullName);
    if (isListed(asked) && !isListed(other)) return option;
  }
  return undefined;
}

/** Where each case of `test`'s program is written. Empty if the program does not say. */
export async function findPlaces(test: Case, context: BatchContext<CaseData>): Promise<ReadonlyMap<string, Place>> {
  const file = `${context.tempBase(test)}.tmp.json`;
  try {
    await list(test, context, [], { GTEST_OUTPUT: `json:${file}` });
    return parsePlaces(fs.readFileSync(file, "utf8"));
  } catch {
    return new Map();
  } finally {
    fs.rmSync(file, { force: true });
  }
}

async function list(
  test: Case,
  context: BatchContext<CaseData>,
  args: readonly string[],
  variables?: Environment,
): Promise<string> {
  const argv = [...test.data.program.argv, "--gtest_list_tests", ...args];
  const env = { ...programEnvironment(context.environment(test)), ...variables };
  let text = "";
  context.begin(test);
  await runProgram(
    { argv, cwd: startFolder(test), env },
    { signal: context.signal, turn: context.turn, onStdout: (part) => (text += part) },
  );
  return text;
}

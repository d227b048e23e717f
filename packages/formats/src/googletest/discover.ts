import path from "node:path";
import { isFolder } from "@tslit/base";
import pLimit from "p-limit";
import { split } from "shlex";
import { LONGEST_TIMER_MS, type ResolvedConfig, type TestDirectory, type TestSpec } from "@tslit/core";
import { posixCommand, type Environment, type ProgramResult } from "@tslit/process";
import { runProgram } from "@tslit/shell";
import { listVisible } from "../list-folder.ts";
import { describeEnding, endingFacts, succeeded } from "../program-ending.ts";
import { isDisabled, looksLikeChatter, parseListing, withoutChatter, type ListedCase } from "./listing.ts";
import { programEnvironment, type CaseData, type TestProgram } from "./test-program.ts";

export interface ProgramSearch {
  /** Where to look, from each folder of the suite. A string may name several, between semicolons. "." by default. */
  readonly subDirs?: string | readonly string[];
  /** How a program's name ends. By default the config's suffixes say, or else it is "Tests". */
  readonly suffix?: string;
  /** How a program's name starts. */
  readonly prefix?: string;
  /** A command to put before each program, such as an emulator. A string is split into words. */
  readonly runUnder?: string | readonly string[];
}

/** For a config that has no timeout of its own. */
const LISTING_TIMEOUT_SECONDS = 60;
const LIT_LISTING_FILTER = "--gtest_filter=-*DISABLED_*";
const EMPTY_FILTER = "--gtest_filter=-*";

export async function discoverCases(directory: TestDirectory, search: ProgramSearch): Promise<TestSpec<CaseData>[]> {
  const { runUnder = [] } = search;
  const wrapper = typeof runUnder === "string" ? split(runUnder) : runUnder;
  const lists = await pLimit(directory.settings.workers).map(findPrograms(directory, search), (relativePath) => {
    const file = path.resolve(directory.sourcePath, relativePath);
    const argv = [...wrapper, ...(file.endsWith(".py") ? ["python3"] : []), file];
    return listCases({ path: file, argv }, relativePath, directory.config);
  });
  return lists.flat();
}

/** The paths keep a leading "./", which is part of the names that lit gives. */
function findPrograms({ sourcePath, config }: TestDirectory, search: ProgramSearch): string[] {
  const { subDirs = ".", prefix = "" } = search;
  const endings = suffixesOf(search, config).flatMap((suffix) => [
    process.platform === "win32" ? `${suffix}.exe` : suffix,
    `${suffix}.py`,
  ]);
  const isProgram = (name: string): boolean => name.startsWith(prefix) && endings.some((end) => name.endsWith(end));
  const names = (typeof subDirs === "string" ? subDirs.split(";") : subDirs).map((subDir) => subDir || ".");

  return [...new Set(names)].flatMap((subDir) => {
    const folder = path.resolve(sourcePath, subDir);
    const files = isFolder(folder) ? listVisible(folder, config.excludes).files : [];
    return files.filter(isProgram).map((name) => `${subDir}/${name}`);
  });
}

function suffixesOf({ suffix, prefix }: ProgramSearch, { suffixes }: ResolvedConfig): readonly string[] {
  if (suffix !== undefined) return [suffix];
  if (suffixes.length > 0) return suffixes;
  return [prefix === undefined ? "Tests" : ""];
}

async function listCases(found: TestProgram, inFolder: string, config: ResolvedConfig): Promise<TestSpec<CaseData>[]> {
  const { GTEST_FILTER: filter, GTEST_ALSO_RUN_DISABLED_TESTS: alsoDisabled = "0" } = config.environment;
  // The user's filter decides which cases there are. Each run then gets a filter of its own.
  const env = { ...programEnvironment(config.environment), ...(filter ? { GTEST_FILTER: filter } : {}) };
  const seconds = config.timeout || LISTING_TIMEOUT_SECONDS;
  const argv = [...found.argv, "--gtest_list_tests"];
  const plain = await runListing(argv, env, seconds);
  // lit's filter is the second choice, since it also hides a case that only has "DISABLED_" inside its name.
  const isRefused = plain.ending.kind === "exited" && !succeeded(plain.ending);
  const listing = isRefused ? await runListing([...argv, LIT_LISTING_FILTER], env, seconds) : plain;
  const program = { ...found, takesOnlyLitArguments: isRefused };

  if (!succeeded(listing.ending)) {
    const { ending, stdout, stderr } = plain;
    const how = ending.kind === "stopped" ? `did not end in ${seconds} seconds` : describeEnding(ending);
    const text = `unable to discover google-tests: ${posixCommand(argv)} ${how}\n${stdout}${stderr}`;
    const listingFailure = { text, facts: endingFacts(ending, argv, process.cwd()) };
    const data = { program: { ...program, listingFailure }, suite: "", fullName: "", index: 0 };
    return [{ path: `${inFolder}/failed_to_discover_tests_from_gtest`, file: program.path, data }];
  }
  let cases: readonly ListedCase[] = parseListing(listing.text);
  if (cases.some(looksLikeChatter)) {
    cases = withoutChatter(cases, parseListing((await runListing([...argv, EMPTY_FILTER], env, seconds)).text));
  }
  return cases
    .filter((listed) => alsoDisabled !== "0" || !isDisabled(listed))
    .map(({ suite, name }, index) => ({
      path: `${inFolder}/${suite}/${name}`,
      file: program.path,
      data: { program, suite, fullName: `${suite}.${name}`, index },
    }));
}

/** `text` is the whole of stdout, however long. */
async function runListing(
  argv: readonly string[],
  env: Environment,
  seconds: number,
): Promise<ProgramResult & { readonly text: string }> {
  let text = "";
  const signal = AbortSignal.timeout(Math.min(Math.ceil(seconds * 1000), LONGEST_TIMER_MS));
  const result = await runProgram({ argv, cwd: process.cwd(), env }, { signal, onStdout: (part) => (text += part) });
  return { ...result, text };
}

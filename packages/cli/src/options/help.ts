import path from "node:path";
import type { Argv } from "yargs";
import { mainName, type Option } from "./option.ts";
import { OPTION_GROUPS } from "./table/index.ts";

const EXAMPLES: readonly [string, string][] = [
  ["tslit --init", "Start a suite, with a config and a first test"],
  ["tslit test/", "Run every test under test/"],
  ["tslit -s test/", "Show progress, and why each failure failed"],
  ["tslit -a test/parse.test", "Run one test and show its commands"],
  ["tslit --filter-failed test/", "Run the last failures again"],
  ["tslit --shard=2/4 -o 2.json test/", "Run one shard and keep its results"],
];

export function helpText(columns = 100): Promise<string> {
  return describeOptions([]).then((parser) =>
    parser
      .usage(
        "Usage: tslit [options] [PATH...]\n\nRuns the tests in each PATH: a folder, a file, a glob pattern or a test's name. The default is this folder.",
      )
      .example(EXAMPLES)
      .epilogue(
        "An argument @FILE stands for the lines of that file. Options in the variable LIT_OPTS override those on the command line.\n\n" +
          `The manual starts at ${path.resolve(TSLIT_DIST_DIRECTORY, "../README.md")}`,
      )
      .wrap(Math.min(columns, 120))
      .getHelp(),
  );
}

/** yargs prints the script, or answers the script's question, and exits. */
export async function complete(args: readonly string[]): Promise<void> {
  const parser = (await describeOptions(args)).completion("completion", false);
  if (args.length === 0) parser.showCompletionScript();
  else await parser.parseAsync();
}

function placeholderOf({ value, bareValue }: Option): string {
  return bareValue === undefined ? value!.placeholder : `[=${value!.placeholder}]`;
}

function describeOption(option: Option): string {
  return option.env ? `${option.help} The variable ${option.env} sets it too.` : option.help;
}

async function describeOptions(args: readonly string[]): Promise<Argv> {
  const { default: yargs } = await import("yargs");
  const parser = yargs(args).scriptName("tslit").detectLocale(false).help(false).version(false).exitProcess(false);
  for (const [heading, table] of Object.entries(OPTION_GROUPS)) {
    for (const option of Object.values<Option>(table)) {
      const aliases = option.names.filter((name) => name !== mainName(option) && name !== "-vv");
      parser.option(mainName(option).slice(2), {
        alias: aliases.map((name) => name.replace(/^-+/, "")),
        group: `${heading}:`,
        describe: (option.value && !option.value.choices ? `${placeholderOf(option)}  ` : "") + describeOption(option),
        choices: option.value?.choices,
      });
    }
  }
  return parser;
}

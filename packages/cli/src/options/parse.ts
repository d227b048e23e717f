import { split } from "shlex";
import yargsParser from "yargs-parser";
import { describeError, UserError } from "@tslit/base";
import { mainName, type Option } from "./option.ts";
import { expandResponseFiles } from "./response-files.ts";
import { respell } from "./spellings.ts";
import { OPTIONS, type OptionValues } from "./table/index.ts";

export interface CommandLine {
  readonly values: OptionValues;
  readonly paths: readonly string[];
  /** The options in the order that they were given, for what depends on it. */
  readonly settings: readonly Setting[];
}

/** One use of an option, by its key in the table. A flag's value is "true" or "false". */
export type Setting = readonly [key: string, value: string];

type Environment = Readonly<Record<string, string | undefined>>;

/** LIT_OPTS overrides the arguments, which override the variables of single options. */
export function parseCommandLine(args: readonly string[], env: Environment): CommandLine {
  const [given, overriding] = [parseWords(args), parseWords(wordsOf(env.LIT_OPTS ?? ""))];
  const isReplaced = ([key]: Setting): boolean =>
    OPTIONS[key]!.repeats === "replace" && overriding.settings.some(([other]) => other === key);
  const settings = [...given.settings.filter((setting) => !isReplaced(setting)), ...overriding.settings];
  const values = Object.entries(OPTIONS).flatMap(([key, option]) => {
    const texts = settings.filter(([used]) => used === key).map(([, text]) => text);
    if (texts.length > 0) return [[key, valueOf(option, texts, `argument ${mainName(option)}`)]];
    return option.env && env[option.env] ? [[key, valueOf(option, [env[option.env]!], option.env)]] : [];
  });
  return { values: Object.fromEntries(values) as OptionValues, paths: [...given.paths, ...overriding.paths], settings };
}

function wordsOf(litOpts: string): string[] {
  try {
    return split(litOpts);
  } catch {
    throw new UserError(`LIT_OPTS ends inside a quote or an escape: ${litOpts}`);
  }
}

function parseWords(args: readonly string[]): Omit<CommandLine, "values"> {
  const expanded = expandResponseFiles(args);
  const end = expanded.includes("--") ? expanded.indexOf("--") : expanded.length;
  const words = expanded.slice(0, end).flatMap(respell);
  const keys = words.flatMap((word) => /^--(\w+)/.exec(word)?.[1] ?? []);
  const { argv } = yargsParser.detailed(words, {
    // With `narg` the parser keeps the quotes in a value.
    narg: Object.fromEntries(keys.map((key) => [key, 1])),
    configuration: { "camel-case-expansion": false, "parse-numbers": false, "parse-positional-numbers": false },
  });
  const texts = new Map(keys.map((key) => [key, [argv[key] ?? []].flat() as string[]]));
  const settings = keys.map((key): Setting => [key, texts.get(key)!.shift() ?? refuseMissingValue(OPTIONS[key]!)]);
  return { settings, paths: [...(argv._ as string[]), ...expanded.slice(end + 1)] };
}

function refuseMissingValue(option: Option): never {
  const name = mainName(option);
  throw new UserError(`argument ${name}: expected one argument; if it starts with a dash, write ${name}=VALUE`);
}

function valueOf({ value, repeats }: Option, texts: readonly string[], source: string): unknown {
  try {
    const values = texts.map((text) => (value ? value.parse(text) : text === "true"));
    return repeats ? values : values.at(-1);
  } catch (error) {
    throw new UserError(`${source}: ${describeError(error)}`);
  }
}

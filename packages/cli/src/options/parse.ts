import { describeError, UserError } from "@tslit/base";
import yargsParser from "yargs-parser";
import { mainName, type Option } from "./option.ts";
import { spellOut, type Setting } from "./spell-out.ts";
import { OPTIONS, type OptionValues } from "./table/index.ts";
import { expandResponseFiles, splitWords } from "./words.ts";

export interface CommandLine {
  readonly values: OptionValues;
  readonly paths: readonly string[];
  /** The options in the order that they were given, for what depends on it. */
  readonly settings: readonly Setting[];
}

type Environment = Readonly<Record<string, string | undefined>>;

/** LIT_OPTS overrides the arguments, which override the variables of single options. */
export function parseCommandLine(args: readonly string[], env: Environment): CommandLine {
  const given = spellOut(expandResponseFiles(args));
  const overriding = spellOut(expandResponseFiles(splitWords(env.LIT_OPTS ?? "")));
  const isReplaced = ([key]: Setting): boolean =>
    OPTIONS[key]!.repeats === "replace" && overriding.settings.some(([other]) => other === key);
  const settings = [...given.settings.filter((setting) => !isReplaced(setting)), ...overriding.settings];
  return { values: valuesOf(settings, env), paths: [...given.paths, ...overriding.paths], settings };
}

function valuesOf(settings: readonly Setting[], env: Environment): OptionValues {
  const rows = Object.entries(OPTIONS);
  const valued = rows.filter(([, option]) => option.value);
  const { argv, error } = yargsParser.detailed(
    settings.map(([key, value]) => `--${key}=${value}`),
    {
      boolean: rows.filter(([, option]) => !option.value).map(([key]) => key),
      // With `narg` the parser keeps the quotes in a value.
      narg: Object.fromEntries(valued.map(([key]) => [key, 1])),
      default: Object.fromEntries(
        valued.flatMap(([key, option]) => (option.env && env[option.env] ? [[key, env[option.env]]] : [])),
      ),
      coerce: Object.fromEntries(
        valued.map(([key, option]) => [
          key,
          (texts: string | string[]) =>
            convert(
              option,
              [texts].flat(),
              settings.some(([used]) => used === key),
            ),
        ]),
      ),
      configuration: { "camel-case-expansion": false, "parse-numbers": false, "boolean-negation": false },
    },
  );
  if (error) throw error;
  return argv as OptionValues;
}

function convert(option: Option, texts: readonly string[], isArgument: boolean): unknown {
  try {
    const values = texts.map((text) => option.value!.parse(text));
    return option.repeats ? values : values.at(-1);
  } catch (error) {
    throw new UserError(`${isArgument ? `argument ${mainName(option)}` : option.env}: ${describeError(error)}`);
  }
}

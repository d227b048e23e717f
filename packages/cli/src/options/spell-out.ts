// lit takes spellings that yargs does not, so each argument is first spelled out in one form:
//   --filt x     a prefix of one long name        --filter=x
//   -svj4        a cluster that ends in a value   -s -v --workers=4
//   -s           short for other options          --progressBar=true --printResultAfter=failed
import { nearestName } from "@tslit/core";
import { UserError } from "@tslit/base";
import { mainName } from "./option.ts";
import { OPTIONS } from "./table/index.ts";

/** One use of an option, by its key in the table. A flag's value is "true" or "false". */
export type Setting = readonly [key: string, value: string];

export interface SpelledOut {
  readonly settings: readonly Setting[];
  readonly paths: readonly string[];
}

const KEY_OF_NAME = new Map(Object.entries(OPTIONS).flatMap(([key, { names }]) => names.map((name) => [name, key])));

export function spellOut(args: readonly string[]): SpelledOut {
  const settings: Setting[] = [];
  const paths: string[] = [];
  const rest = args.toReversed();
  for (let argument = rest.pop(); argument !== undefined; argument = rest.pop()) {
    if (argument === "--") return { settings, paths: [...paths, ...rest.reverse()] };
    if (!argument.startsWith("-") || argument === "-") paths.push(argument);
    else
      for (const use of argument.startsWith("--") ? [longUse(argument)] : shortUses(argument))
        settings.push(...settingsOf(use, rest));
  }
  return { settings, paths };
}

interface Use {
  readonly key: string;
  /** The value, if it was in the same argument. */
  readonly attached?: string;
}

function longUse(argument: string): Use {
  const equals = argument.indexOf("=");
  if (equals < 0) return { key: keyOfLongName(argument) };
  return { key: keyOfLongName(argument.slice(0, equals)), attached: argument.slice(equals + 1) };
}

function keyOfLongName(name: string): string {
  const exact = KEY_OF_NAME.get(name);
  if (exact) return exact;
  const all = [...new Set([...KEY_OF_NAME].filter(([full]) => full.startsWith(name)).map(([, key]) => key))];
  const lits = all.filter((key) => !OPTIONS[key]!.isOwn);
  if (all.length === 1 || lits.length === 1) return lits[0] ?? all[0]!;
  if (all.length === 0) throw unknownOption(name);
  throw new UserError(`ambiguous option: ${name} could match ${all.map((key) => mainName(OPTIONS[key]!)).join(", ")}`);
}

function shortUses(argument: string): Use[] {
  const uses: Use[] = [];
  for (let at = 1; at < argument.length; at++) {
    const key = KEY_OF_NAME.get(`-${argument[at]}`);
    if (!key) throw unknownOption(argument);
    if (!OPTIONS[key]!.value || at === argument.length - 1) uses.push({ key });
    else return [...uses, { key, attached: argument.slice(at + 1).replace(/^=/, "") }];
  }
  return uses;
}

/** Takes the value from `rest` if it needs one. */
function settingsOf({ key, attached }: Use, rest: string[]): readonly Setting[] {
  const option = OPTIONS[key]!;
  if (!option.value) {
    if (attached !== undefined)
      throw new UserError(`argument ${mainName(option)}: takes no value, but found '${attached}'`);
    return option.means ?? [[key, "true"]];
  }
  const value = attached ?? option.bareValue ?? rest.pop();
  if (value === undefined || (attached === undefined && /^-[^\d ][^ ]*$/.test(value))) {
    const advice = value === undefined ? "" : `; if '${value}' is the value, write ${mainName(option)}=${value}`;
    throw new UserError(`argument ${mainName(option)}: expected one argument${advice}`);
  }
  return [[key, value]];
}

function unknownOption(name: string): UserError {
  const nearest = nearestName(
    name.replace(/=.*/s, ""),
    [...KEY_OF_NAME.keys()].filter((known) => known.startsWith("--")),
  );
  return new UserError(
    `unknown option ${name}; ${nearest ? `did you mean ${nearest}?` : "tslit --help lists the options"}`,
  );
}

// lit takes spellings that yargs does not, so each option is first written in one form, by its key in the table:
//   --filt     a prefix of one long name        --filter
//   -svj4      a cluster that ends in a value   -s -v --workers=4
//   -s         short for other options          --progressBar=true --printResultAfter=failed
import { nearestName, UserError } from "@tslit/base";
import { mainName } from "./option.ts";
import { OPTIONS } from "./table/index.ts";

const KEY_OF_NAME = new Map(Object.entries(OPTIONS).flatMap(([key, { names }]) => names.map((name) => [name, key])));

/** A path or a value, which may be a negative number, stays as it is. */
export function respell(argument: string): string[] {
  if (!/^-\D/.test(argument)) return [argument];
  if (argument.startsWith("--")) {
    const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(argument)!;
    return spell(keyOfLongName(name!), value);
  }
  const words: string[] = [];
  for (let at = 1; at < argument.length; at++) {
    const key = KEY_OF_NAME.get(`-${argument[at]}`);
    if (!key) throw unknownOption(argument);
    const rest = argument.slice(at + 1);
    if (OPTIONS[key]!.value && rest !== "") return [...words, ...spell(key, rest.replace(/^=/, ""))];
    words.push(...spell(key));
  }
  return words;
}

function spell(key: string, value = OPTIONS[key]!.bareValue): string[] {
  const option = OPTIONS[key]!;
  if (option.value) return [value === undefined ? `--${key}` : `--${key}=${value}`];
  if (value !== undefined) throw new UserError(`argument ${mainName(option)}: takes no value, but found '${value}'`);
  return (option.means ?? [[key, "true"]]).map(([other, text]) => `--${other}=${text}`);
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

function unknownOption(name: string): UserError {
  const longNames = [...KEY_OF_NAME.keys()].filter((known) => known.startsWith("--"));
  const nearest = nearestName(name.replace(/=.*/s, ""), longNames);
  const advice = nearest ? `did you mean ${nearest}?` : "tslit --help lists the options";
  return new UserError(`unknown option ${name}; ${advice}`);
}

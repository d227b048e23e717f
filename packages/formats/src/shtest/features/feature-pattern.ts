import vm from "node:vm";
import { describeError, errorCode } from "@tslit/base";
import { TextError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { escapeRegex } from "../regex-source.ts";

/** The regex for a feature such as `target={{.*}}-linux`, which has to match a whole name. */
export function compileFeaturePattern(text: string): RegExp {
  const parts = text.split(/\{\{(.+?)\}\}/);
  const source = parts.map((part, index) => (index % 2 === 0 ? escapeRegex(part) : `(?:${fromPython(part)})`));
  try {
    return new RegExp(`^(?:${source.join("")})$`);
  } catch (error) {
    throw new TextError(`bad regex in '${text}': ${describeError(error).split(": ").at(-1)}`);
  }
}

const answers = new WeakMap<ReadonlySet<string>, Map<string, boolean>>();

export function matchesAnyFeature(pattern: RegExp, features: ReadonlySet<string>): boolean {
  let known = answers.get(features);
  if (known === undefined) answers.set(features, (known = new Map()));
  let answer = known.get(pattern.source);
  if (answer === undefined) {
    answer = withinTimeLimit(() => ["true", ...features].some((feature) => pattern.test(feature)));
    known.set(pattern.source, answer);
  }
  return answer;
}

/** Tests are written for Python's regexes. These are the spellings that JavaScript would reject or misread. */
const PYTHON_SPELLINGS: Readonly<Record<string, string>> = { "\\A": "^", "\\Z": "$", "(?P<": "(?<", "{,": "{0," };

function fromPython(source: string): string {
  return source.replace(/\\.|\(\?P<|\{,(?=\d+\})/g, (token) => PYTHON_SPELLINGS[token] ?? token);
}

let watched: vm.Context | undefined;

/** A regex that backtracks for ever would stop the whole run, and only `vm` can interrupt one on this thread. */
function withinTimeLimit(match: () => boolean): boolean {
  watched ??= vm.createContext();
  watched.match = match;
  try {
    return vm.runInContext("match()", watched, { timeout: LIMITS.featureMatchMs }) as boolean;
  } catch (error) {
    if (errorCode(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw new TextError(describeError(error));
    throw new TextError(`a {{regex}} took more than ${LIMITS.featureMatchMs} ms to match; remove its nested repeats`);
  }
}

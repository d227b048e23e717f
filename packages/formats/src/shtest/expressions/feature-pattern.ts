import { describeError, escapeRegex } from "@tslit/base";
import { fromPython, matchWithin } from "../../python-regex.ts";
import { TextError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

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

function withinTimeLimit(match: () => boolean): boolean {
  const answer = matchWithin(LIMITS.featureMatchMs, match);
  if (answer !== undefined) return answer;
  throw new TextError(`a {{regex}} took more than ${LIMITS.featureMatchMs} ms to match; remove its nested repeats`);
}

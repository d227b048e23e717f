//   text   = (choice | any character)*
//   choice = "%if " expression "%{" text "%}" [space* "%else" space* "%{" text "%}"]
import { TextError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

export type Decide = (expression: string) => boolean;

/** Replaces each `%if` with one of its arms. Those in an arm that is not taken are decided too, so that faults show. */
export function chooseArms(command: string, decide: Decide): string {
  if (!command.includes("%if ")) return command;
  let offset = 0;

  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = offset;
    if (!pattern.test(command)) return false;
    offset = pattern.lastIndex;
    return true;
  };

  /** Reads to the end of the command or, inside an arm, to its `%}`. */
  const readText = (depth: number): string => {
    const boundary = depth === 0 ? /%if |$/g : /%if |%\}|$/g;
    let text = "";
    for (;;) {
      boundary.lastIndex = offset;
      const end = boundary.exec(command)!.index;
      text += command.slice(offset, end);
      offset = end;
      if (!skip(/%if /y)) return text;
      text += readChoice(depth + 1);
    }
  };

  const readArm = (keyword: string, depth: number): string => {
    const text = readText(depth);
    if (!skip(/%\}/y)) throw new TextError(`'%}' is missing for ${keyword} substitution`);
    return text;
  };

  const readChoice = (depth: number): string => {
    if (depth > LIMITS.nesting) throw new TextError(`%if is nested more than ${LIMITS.nesting} deep`);
    const start = offset;
    if (!skip(/%\{/g)) throw new TextError("'%{' is missing for %if substitution");
    const expression = command.slice(start, offset - "%{".length);
    const whenTrue = readArm("%if", depth);
    let whenFalse = "";
    if (skip(/\s*%else\s*/y)) {
      if (!skip(/%\{/y)) throw new TextError("'%{' is missing for %else substitution");
      whenFalse = readArm("%else", depth);
    }
    return decide(expression) ? whenTrue : whenFalse;
  };

  return readText(0);
}

const MAX_VARIANTS = 256;

/**
 * The distinct texts that `expand` gives as its decisions vary. Those with the fewest `%else` arms come first, so
 * that every arm is seen even where there are too many combinations to try.
 */
export function everyVariant(expand: (decide: Decide) => string): string[] {
  const variants = new Set<string>();
  const plans: boolean[][] = [[]];
  for (const plan of plans) {
    const decisions: boolean[] = [];
    variants.add(
      expand(() => {
        const planned = plan[decisions.length];
        if (planned === undefined && plans.length < MAX_VARIANTS) plans.push([...decisions, false]);
        decisions.push(planned ?? true);
        return planned ?? true;
      }),
    );
  }
  return [...variants];
}

import { describeError, UserError } from "@tslit/base";
import { translateSearch } from "@tslit/python";

/** An alternative with nothing in it, once escapes and classes are out of the way. */
const EMPTY_ALTERNATIVE = /(?:^|[(|]|\(\?:|\(\?[a-z]+\))\s*\||\|\s*(?:$|\))/;

/** Refuses a slip such as 'a|b|', which would match every test. In 'test(s|)' the empty alternative does no harm. */
export function toFilter(source: string | RegExp, option: string): RegExp {
  const pattern = toPattern(source, "i", option);
  const text = typeof source === "string" ? source : source.source;
  if (EMPTY_ALTERNATIVE.test(text.replace(/\\.|\[.[^\]]*\]/g, "x")) && " :: ".search(pattern) >= 0)
    throw new UserError(`${option} '${text}' has an empty alternative, so it matches every test; remove the extra '|'`);
  return pattern;
}

/** Python's syntax, which lit's users write. JavaScript's is the fallback for what has no exact translation. */
export function toPattern(source: string | RegExp, flags: "i" | "", where: string): RegExp {
  if (typeof source !== "string") return source;
  try {
    return translateSearch(flags ? `(?${flags})${source}` : source);
  } catch {
    try {
      return new RegExp(source, flags);
    } catch (error) {
      throw new UserError(`invalid regular expression in ${where}: '${source}': ${describeError(error)}`);
    }
  }
}

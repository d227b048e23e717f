import { describeError, UserError } from "@tslit/base";
import { translateSearch } from "@tslit/python";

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

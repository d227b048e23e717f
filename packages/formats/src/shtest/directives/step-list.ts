import { TextError } from "../errors.ts";
import type { Definition, Directive, Step } from "./test-script.ts";

/** A step whose last line so far ends in `\`. Its text is without that. */
interface OpenStep extends Directive {
  readonly lastLine: number;
}

/** Gathers commands and definitions. A line that ends in `\` is continued by the next step, if that has its keyword. */
export class StepList {
  readonly items: Step[] = [];
  #open: OpenStep | undefined;
  #abandoned: OpenStep | undefined;

  firstUnterminated(): OpenStep | undefined {
    return this.#abandoned ?? this.#open;
  }

  /** Lines are joined as they are, less the `\`. */
  addCommand({ keyword, text, line }: Directive): void {
    const start = this.#takeOpen(keyword);
    const part = insertLineNumbers(text, line).trimEnd();
    const continues = part.endsWith("\\");
    const step = {
      kind: "command" as const,
      keyword,
      text: (start?.text ?? "") + (continues ? part.slice(0, -1) : part),
      line: start?.line ?? line,
      lastLine: line,
    };
    if (continues) this.#open = step;
    else this.items.push(step);
  }

  /** Lines are joined by one space. */
  addDefinition({ keyword, text, line }: Directive): void {
    const start = this.#takeOpen(keyword);
    const part = insertLineNumbers(text, line).trim();
    if (start !== undefined && part === "") throw new TextError("Substitution's continuation is empty");
    const continues = part.endsWith("\\");
    const words = continues ? part.slice(0, -1).trimEnd() : part;
    const step = {
      keyword,
      text: (start?.text ?? "") + (words && ` ${words}`),
      line: start?.line ?? line,
      lastLine: line,
    };
    if (continues) this.#open = step;
    else this.items.push(toDefinition(step));
  }

  #takeOpen(keyword: string): OpenStep | undefined {
    const open = this.#open;
    this.#open = undefined;
    if (open?.keyword === keyword) return open;
    this.#abandoned ??= open;
    return undefined;
  }
}

/** `%(line)`, `%(line+n)` and `%(line-n)` go by the line that they are written on, so they come before all else. */
function insertLineNumbers(text: string, line: number): string {
  if (!text.includes("%(line")) return text;
  return text.replace(/%\(line(?: *([+-]) *(\d+))?\)/g, (_, sign = "+", offset = "0") =>
    String(line + Number(sign + offset)),
  );
}

function toDefinition({ keyword, text, line, lastLine }: OpenStep): Definition {
  const equals = text.indexOf("=");
  if (equals === -1) throw new TextError("Substitution's definition does not contain '='");
  const name = text.slice(0, equals).trim();
  if (!/^%\{[_a-zA-Z][-\w:]*\}$/.test(name)) {
    throw new TextError(
      `Substitution name '${name}' is malformed as it must start with '%{', it must end with '}', and the rest must ` +
        "start with a letter or underscore and contain only alphanumeric characters, hyphens, underscores, and colons",
    );
  }
  const value = text.slice(equals + 1).trim();
  return { kind: "definition", keyword: keyword as Definition["keyword"], name, value, line, lastLine };
}

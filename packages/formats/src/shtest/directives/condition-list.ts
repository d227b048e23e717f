import { TextError } from "../errors.ts";
import { parseExpression } from "../expressions/expression.ts";
import type { Condition } from "./test-script.ts";

/** Gathers the expressions of one keyword. A `\` at the end of a line continues its last expression. */
export class ConditionList {
  readonly items: Condition[] = [];
  readonly keyword: string;
  #open: Condition | undefined;

  constructor(keyword: string) {
    this.keyword = keyword;
  }

  get unterminatedLine(): number | undefined {
    return this.#open?.line;
  }

  add(text: string, line: number): void {
    const parts = text.split(",").flatMap((part) => part.trim() || []);
    if (this.#open !== undefined && parts.length === 0) throw new TextError("Expression's continuation is empty");

    for (const [index, part] of parts.entries()) {
      const continues = index === parts.length - 1 && part.endsWith("\\");
      const expression = (this.#open?.expression ?? "") + (continues ? part.slice(0, -1) : part);
      const condition = { expression, line: this.#open?.line ?? line };
      this.#open = continues ? condition : undefined;
      if (continues) return;

      // Whether "*" is allowed depends on the keyword, and is found out when the list is evaluated.
      if (expression !== "*") parseExpression(expression);
      this.items.push(condition);
    }
  }
}

import { LINE_FEED, type Regex, type RegexNode } from "./nodes.ts";

/** Skips, by plain string search, the text where no match can start. */
export class StartFinder {
  readonly #text: string;
  /** Text that every match holds. */
  readonly #literal: string = "";
  /** What lies between the start of a match and the literal. */
  readonly #lead: Reach = "nothing";
  #literalAt = -1;
  #earliest = 0;

  constructor(regex: Regex, text: string) {
    this.#text = text;
    let lead: Reach = "nothing";
    for (const node of regex) {
      if (node.kind === "text" && node.text.length > this.#literal.length) {
        this.#literal = node.text;
        this.#lead = lead;
        if (lead === "nothing") break;
      }
      const reach = reachOf(node);
      if (reach === "lines" && this.#literal) break;
      if (reach !== "nothing" && lead !== "lines") lead = reach;
    }
  }

  /** The first position from `from` on that is worth trying, or -1. `from` never decreases. */
  next(from: number): number {
    if (from > this.#text.length) return -1;
    if (from > this.#literalAt) {
      let earliest = (this.#literalAt = this.#text.indexOf(this.#literal, from));
      if (earliest < 0) return -1;
      if (this.#lead === "lines") earliest = from;
      if (this.#lead === "part-of-line") {
        while (earliest > from && this.#text.charCodeAt(earliest - 1) !== LINE_FEED) earliest--;
      }
      this.#earliest = earliest;
    }
    return Math.max(from, this.#earliest);
  }
}

/** The most that a node can match. */
type Reach = "nothing" | "part-of-line" | "lines";

function reachOf(node: RegexNode): Reach {
  if (node.kind === "open" || node.kind === "close" || node.kind === "anchor") return "nothing";
  return crossesLines(node) ? "lines" : "part-of-line";
}

function crossesLines(node: RegexNode): boolean {
  switch (node.kind) {
    case "text":
      return node.text.includes("\n");
    case "run":
      return node.set[LINE_FEED] === 1;
    case "choice":
      return node.branches.some((branch) => branch.some(crossesLines));
    case "repeat":
      return node.body.some(crossesLines);
    default:
      // A back-reference crosses lines only if its group, which comes before it, does.
      return false;
  }
}

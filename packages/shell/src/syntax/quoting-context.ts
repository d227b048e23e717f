import { isPlainWord, quoteWord } from "@tslit/process";

/** What opened each construct that is still open. "(" stands for "$(" too. */
type Opener = "'" | "$'" | '"' | "`" | "(" | "${";

const CLOSERS: Readonly<Record<Opener, string>> = { "'": "'", "$'": "'", '"': '"', "`": "`", "(": ")", "${": "}" };

/** Follows bash source, so that text can be put at its end and mean the same whatever quotes are open there. */
export class QuotingContext {
  private readonly open: Opener[] = [];
  /** Source is scanned only when something needs quoting, which is rare. */
  private unscanned = "";
  /** A last "\" or "$", which would join with what comes next. */
  private dangling = "";

  addSource(source: string): string {
    this.unscanned += source;
    return source;
  }

  embedLiteral(text: string): string {
    if (isPlainWord(text)) return this.addSource(text);
    this.scan();
    const innermost = this.open.at(-1);
    const isDoubled = innermost === '"' || innermost === "${";
    return this.embed(isDoubled ? `"${text.replace(/["\\$`]/g, "\\$&")}"` : quoteWord(text));
  }

  embedExpansion(expansion: string): string {
    this.scan();
    return this.embed(`"${expansion}"`);
  }

  /** Steps out of the open quotes, puts down a word that has quotes of its own, and steps back in. */
  private embed(word: string): string {
    const innermost = this.open.at(-1);
    const isQuoted = innermost === "'" || innermost === "$'" || innermost === '"';
    const source = this.defuseDangling(isQuoted) + (isQuoted ? CLOSERS[innermost] + word + innermost : word);
    return this.open.reduceRight((text, opener, index) => {
      if (opener !== "`") return text;
      return text.replace(this.open[index - 1] === '"' ? /["\\$`]/g : /[\\$`]/g, "\\$&");
    }, source);
  }

  /** Inside quotes a last backslash is text, so it is doubled. Outside it is nothing, as it is before a newline. */
  private defuseDangling(isQuoted: boolean): string {
    const { dangling } = this;
    this.dangling = "";
    if (dangling === "\\") return isQuoted ? "\\" : "\n";
    return dangling === "$" && !isQuoted ? "''" : "";
  }

  private scan(): void {
    for (const character of this.unscanned) this.step(character);
    this.unscanned = "";
  }

  private step(character: string): void {
    const innermost = this.open.at(-1);
    const previous = this.dangling;
    this.dangling = "";
    if (previous === "\\") return;
    if (innermost !== undefined && character === CLOSERS[innermost]) this.open.pop();
    else if (innermost === "'") return;
    else if (character === "\\") this.dangling = character;
    else if (innermost === "$'") return;
    else if (character === "$") this.dangling = previous === "$" ? "" : character;
    else if (character === "`" || character === '"') this.open.push(character);
    else if (character === "{" && previous === "$") this.open.push("${");
    else if (character === "(" && (previous === "$" || innermost !== '"')) this.open.push("(");
    else if (character === "'" && innermost !== '"') this.open.push(previous === "$" ? "$'" : "'");
  }
}

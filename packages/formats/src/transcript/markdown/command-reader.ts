/** What closes each construct of a shell that may span lines. */
const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["if", "fi"],
  ["case", "esac"],
  ["{", "}"],
  ...["for", "while", "until", "select"].map((word) => [word, "done"] as const),
]);
/** The next word starts a command too. */
const LEADS_TO_COMMAND = /^(?:if|then|elif|else|while|until|do|time|!|\{)$/;

const QUOTED: Readonly<Record<string, RegExp>> = {
  "'": /[^']+|'/y,
  "$'": /\\.?|[^'\\]+|'/sy,
  '"': /\\.?|\$\(\(?|[^"\\$`]+|./sy,
};
const UNQUOTED =
  /\\.?|\$'|\$?\(\(?|<<<|<<-?[ \t]*\\?(?:'[^']*'|"[^"]*"|[\w.-]+)|&&|\|[|&]?|[<>]&|[^ \t\\'"`$()<>;&|]+|./sy;

/**
 * Takes a command line by line and tells when it is finished, as a shell does before it prompts with "> ". That is how
 * a continued command is told from output that starts with "> ".
 */
export class CommandReader {
  /** The command without its comments, and with the lines that end in a backslash joined. */
  plainText = "";
  /** What would close each construct that is open. */
  readonly #open: string[] = [];
  readonly #hereDocuments: { readonly delimiter: string; readonly dropsTabs: boolean }[] = [];
  #isInHereDocument = false;
  #awaitsCommand = false;
  #endsInBackslash = false;
  #isWordStart = true;
  /** How many words come before the next that can be a keyword. */
  #wordsToCommand = 0;

  /** What the command still lacks. Undefined if it is finished. */
  get lack(): string | undefined {
    if (this.#endsInBackslash) return "a line after its last backslash";
    if (this.#hereDocuments[0]) return `the line ${this.#hereDocuments[0].delimiter}`;
    if (this.#open.length > 0) return `a closing ${this.#open.at(-1)!.replace("$", "")}`;
    return this.#awaitsCommand ? "a command after its last operator" : undefined;
  }

  add(line: string): void {
    if (this.plainText !== "" && !this.#endsInBackslash) this.plainText += "\n";
    if (this.#isInHereDocument) return this.#addToHereDocument(line);
    this.#endsInBackslash = false;
    for (let position = 0; position < line.length;) {
      const quoted = this.#quoted();
      if (!quoted && this.#isWordStart && line[position] === "#") break;
      const pattern = quoted ?? UNQUOTED;
      pattern.lastIndex = position;
      const [token] = pattern.exec(line)!;
      position += token.length;
      this.#endsInBackslash = token === "\\" && this.#open.at(-1) !== "'";
      if (this.#endsInBackslash) return;
      this.plainText += token;
      if (quoted) this.#readQuoted(token);
      else this.#readUnquoted(token, line[position]);
    }
    if (this.#quoted()) return;
    this.#startCommand();
    this.#isInHereDocument = this.#hereDocuments.length > 0;
  }

  #quoted(): RegExp | undefined {
    return QUOTED[this.#open.at(-1) ?? ""];
  }

  #addToHereDocument(line: string): void {
    const { delimiter, dropsTabs } = this.#hereDocuments[0]!;
    this.plainText += line;
    if ((dropsTabs ? line.replace(/^\t+/, "") : line) === delimiter) this.#hereDocuments.shift();
    this.#isInHereDocument = this.#hereDocuments.length > 0;
  }

  #readQuoted(token: string): void {
    const quote = this.#open.at(-1)!;
    if (token === quote.at(-1)) this.#open.pop();
    else if (quote === '"' && /^(?:`|\$\()/.test(token)) this.#readUnquoted(token, undefined);
  }

  #readUnquoted(token: string, next: string | undefined): void {
    const wasWordStart = this.#isWordStart;
    this.#isWordStart = /^[ \t<>]/.test(token);
    if (token === " " || token === "\t") return;
    this.#awaitsCommand = /^(?:&&|\|)/.test(token);
    if (/^(?:[;&|)`]|\$?\()/.test(token)) return this.#readOperator(token);
    if (/^<<[^<]/.test(token) && !this.#open.includes("))")) {
      const delimiter = token.replace(/^<<-?[ \t]*\\?|['"]/g, "");
      this.#hereDocuments.push({ delimiter, dropsTabs: token[2] === "-" });
    }
    if (Object.hasOwn(QUOTED, token)) this.#open.push(token);
    if (wasWordStart) this.#readWord(/^[ \t;&|()<>]?$/.test(next ?? "") ? token : "");
  }

  #readOperator(token: string): void {
    const innermost = this.#open.at(-1);
    if (token === ")" && innermost === "))") this.#open[this.#open.length - 1] = ")";
    else if (token === innermost) this.#open.pop();
    else if (token === "`") this.#open.push(token);
    else if (token.endsWith("(")) this.#open.push(token.endsWith("((") ? "))" : ")");
    this.#startCommand();
    // After "$(a)" or "`a`" the word goes on. After the ")" of "f()" or of a case, a command comes after a space.
    this.#isWordStart = token !== innermost;
  }

  #readWord(word: string): void {
    if (this.#wordsToCommand-- !== 0) return;
    if (word === this.#open.at(-1)) this.#open.pop();
    else if (CLOSERS.has(word)) this.#open.push(CLOSERS.get(word)!);
    if (LEADS_TO_COMMAND.test(word)) this.#wordsToCommand = 0;
    if (word === "function") this.#wordsToCommand = 1;
  }

  #startCommand(): void {
    this.#isWordStart = true;
    this.#wordsToCommand = 0;
  }
}

// The syntax of Python's `re`:
//   pattern  = ("(?" flags ")")* choice
//   choice   = sequence ("|" sequence)*
//   sequence = (atom (quantifier ("?" | "+")?)?)*
//   quantifier = "*" | "+" | "?" | "{" digits "}" | "{" digits? "," digits? "}"      any other "{" is a character
//   atom     = character | "." | "^" | "$" | class | "\" escape | "(?P=" name ")" | "(" opening? choice ")"
//   opening  = "?P<" name ">" | "?" "<"? ("=" | "!") | "?>" | "?" flags ("-" flags)? ":"
// "(?#...)" is a comment. Under the flag x, so are white space and the rest of a line after "#".
import { parseCharacterEscape, parseClass, setOf, type Flags } from "./characters.ts";
import { Scanner } from "./scanner.ts";
import { TranslationError, widthOf, type ParsedRegex, type RegexNode, type Width } from "./syntax.ts";

const MAX_NESTING = 200;
const NEWLINE = 0x0a;
const QUANTIFIERS: Readonly<Record<string, Width>> = { "*": [0, Infinity], "+": [1, Infinity], "?": [0, 1] };

export function parseRegex(pattern: string): ParsedRegex {
  return new Parser(new Scanner(pattern)).pattern();
}

class Parser {
  private readonly groupNames = new Map<string, number>();
  /** Only the groups that have closed, which are the ones that a reference may name. */
  private readonly groupWidths = new Map<number, Width>();
  private groupCount = 0;
  private depth = 0;

  constructor(private readonly scanner: Scanner) {}

  pattern(): ParsedRegex {
    let flags = "";
    for (let more; (more = this.scanner.match(/\(\?([aimsux]+)\)/y)); this.skipComments(flags)) flags += more[1];
    const root = this.choice(flags);
    if (!this.scanner.atEnd) throw new TranslationError('a ")" closes no group');
    return { root, groupCount: this.groupCount, groupNames: this.groupNames };
  }

  private choice(flags: Flags): RegexNode {
    const branches = [this.sequence(flags)];
    while (this.scanner.skip("|")) branches.push(this.sequence(flags));
    return branches.length === 1 ? branches[0]! : { kind: "choice", branches };
  }

  private sequence(flags: Flags): RegexNode {
    const { scanner } = this;
    const items: RegexNode[] = [];
    for (this.skipComments(flags); !scanner.atEnd && !scanner.sees("|") && !scanner.sees(")");) {
      if (this.quantifier()) throw new TranslationError("a quantifier has nothing to repeat");
      const atom = this.atom(flags);
      this.skipComments(flags);
      items.push(atom.kind === "anchor" || atom.kind === "boundary" ? atom : this.repeated(atom));
      this.skipComments(flags);
    }
    return { kind: "sequence", items };
  }

  private skipComments(flags: Flags): void {
    const comment = /\(\?#(?:\\.|[^\\)])*\)/sy;
    const layout = /[ \t-\r]+|#(?:\\.|[^\\\n])*/sy;
    while (this.scanner.match(comment) || (flags.includes("x") && this.scanner.match(layout)));
  }

  private repeated(body: RegexNode): RegexNode {
    const bounds = this.quantifier();
    if (!bounds) return body;
    const [min, max] = bounds;
    if (min > max || min >= 2 ** 31) throw new TranslationError("a {...} quantifier has bad bounds");
    const repeat = { kind: "repeat", min, max: max < 2 ** 31 ? max : Infinity, body } as const;
    if (!this.scanner.skip("+")) return { ...repeat, lazy: this.scanner.skip("?") };
    // Python gives nothing back from any one round of a possessive repeat, either.
    return { kind: "atomic", body: { ...repeat, lazy: false, body: { kind: "atomic", body } } };
  }

  private quantifier(): Width | undefined {
    const found = this.scanner.match(/[*+?]|\{(?!\})(\d*)(?:,(\d*))?\}/y);
    if (!found) return undefined;
    const [text, min, max = min] = found;
    return QUANTIFIERS[text] ?? [Number(min), max ? Number(max) : Infinity];
  }

  private atom(flags: Flags): RegexNode {
    const character = this.scanner.next("the pattern");
    switch (character) {
      case ".":
        return { kind: "set", negated: true, ranges: flags.includes("s") ? [] : [[NEWLINE, NEWLINE]], categories: [] };
      case "^":
        return { kind: "anchor", at: flags.includes("m") ? "line-start" : "start" };
      case "$":
        return { kind: "anchor", at: flags.includes("m") ? "line-end" : "last-line-end" };
      case "[":
        return parseClass(this.scanner, flags);
      case "\\":
        return this.escape(flags);
      case "(":
        return this.group(flags);
      default:
        return setOf(character.codePointAt(0)!, flags);
    }
  }

  private escape(flags: Flags): RegexNode {
    const { scanner } = this;
    if (scanner.skip("A")) return { kind: "anchor", at: "start" };
    if (scanner.skip("Z") || scanner.skip("z")) return { kind: "anchor", at: "end" };
    const boundary = scanner.match(/[bB]/y);
    if (boundary) return { kind: "boundary", negated: boundary[0] === "B", ascii: flags.includes("a") };
    const number = scanner.match(/(?![0-7]{3})[1-9]\d?/y);
    if (number) return this.reference(Number(number[0]), `\\${number[0]}`, flags);
    return setOf(parseCharacterEscape(scanner, flags), flags);
  }

  private reference(group: number | undefined, text: string, flags: Flags): RegexNode {
    const width = this.groupWidths.get(group ?? 0);
    if (group === undefined || !width) throw new TranslationError(`${text} refers to no finished group`);
    if (flags.includes("i"))
      throw new TranslationError(`a back-reference that ignores case, ${text}, is not supported`);
    return { kind: "reference", group, width };
  }

  private group(flags: Flags): RegexNode {
    const { scanner } = this;
    if (!scanner.skip("?")) return this.capture(undefined, flags);
    const named = scanner.match(/P<([\p{XIDS}_]\p{XIDC}*)>/uy);
    if (named) return this.capture(named[1], flags);
    const reference = scanner.match(/P=([^)]*)\)/y);
    if (reference) return this.reference(this.groupNames.get(reference[1]!), `(?${reference[0]}`, flags);
    const look = scanner.match(/(<?)([=!])/y);
    if (look) return this.look(look[1] === "<", look[2] === "!", flags);
    if (scanner.skip(">")) return { kind: "atomic", body: this.body(flags) };
    const scoped = scanner.match(/([aimsux]*)(?:-([imsx]+))?:/y);
    if (scoped) return this.body(changeFlags(flags, scoped[1]!, scoped[2] ?? ""));
    if (scanner.sees("(")) throw new TranslationError("a conditional group, (?(...)...), is not supported");
    if (scanner.match(/[aimsux]+\)/y)) throw new TranslationError("flags for the whole pattern must come first");
    throw new TranslationError(`(?${scanner.next("a group")} starts no kind of group`);
  }

  private capture(name: string | undefined, flags: Flags): RegexNode {
    const group = ++this.groupCount;
    if (name !== undefined) {
      if (this.groupNames.has(name)) throw new TranslationError(`two groups are named ${name}`);
      this.groupNames.set(name, group);
    }
    const body = this.body(flags);
    this.groupWidths.set(group, widthOf(body));
    return { kind: "capture", group, body };
  }

  private look(behind: boolean, negated: boolean, flags: Flags): RegexNode {
    const body = this.body(flags);
    const [min, max] = widthOf(body);
    if (behind && min !== max) throw new TranslationError("a look-behind must have a fixed width");
    return { kind: "look", behind, negated, body };
  }

  private body(flags: Flags): RegexNode {
    if (++this.depth > MAX_NESTING) throw new TranslationError(`groups are nested more than ${MAX_NESTING} deep`);
    const body = this.choice(flags);
    this.scanner.next("a group");
    this.depth--;
    return body;
  }
}

function changeFlags(flags: Flags, added: string, removed: string): Flags {
  const dropped = added.includes("u") ? `${removed}a` : removed;
  return [...flags].filter((flag) => !dropped.includes(flag)).join("") + added;
}

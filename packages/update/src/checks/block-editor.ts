import type { FileCheckOptions } from "@tslit/filecheck";
import { CannotUpdate } from "@tslit/formats";
import { whyUncertain, exclusionsAround, hasVanished, type Block } from "./block.ts";
import { followsOn, toBytes, type Check, type Wording } from "./check.ts";
import { beforeRegex, type Escaper } from "./escape.ts";
import type { Placed, Step } from "./steps.ts";
import { joinLines, type Line } from "./output.ts";
import { Phraser } from "./phraser.ts";
import type { Scope } from "./scope.ts";
import { CLOSE_RESEMBLANCE } from "./similarity.ts";
import type { Unit } from "./units.ts";

export interface Setting {
  /** The check file, for messages. */
  readonly name: string;
  readonly options: FileCheckOptions;
  readonly escaper: Escaper;
  /** Those that an earlier RUN line has passed with. New lines avoid them. */
  readonly settledPrefixes: readonly string[];
}

/** What becomes of a directive. Without a wording it is deleted. */
export interface Revision {
  readonly check: Check;
  readonly added: readonly Wording[];
  readonly wording: Wording | undefined;
}

/** ReadWriteLock an alignment into revisions. It goes in order, so that each pattern is tried with the right variables. */
export class BlockEditor {
  readonly revisions: Revision[] = [];
  readonly #phraser: Phraser;
  /** For the lines that wait to go before the next directive. */
  #added: Wording[] = [];
  #nextLine = 0;
  #previous: Check | undefined;
  /** The head of a run, if it was deleted and the next directive has yet to take its place. */
  #droppedHead: Check | undefined;

  constructor(
    private readonly block: Block,
    public scope: Scope,
    private readonly setting: Setting,
  ) {
    this.#phraser = new Phraser(setting.escaper, setting.options);
    for (const [index, step] of block.steps.entries()) this.#take(step, index);
  }

  #take(step: Step, index: number): void {
    const { unit } = step;
    switch (step.kind) {
      case "lose":
        if (!hasVanished(this.block, index, this.scope))
          throw this.#cannotUpdate(
            unit.head,
            "no line of the output is left for this check; move or delete it if that is right",
          );
        this.#droppedHead = undefined;
        return unit.checks.forEach((check) => this.#revise(check, undefined));
      case "fill":
        return this.#fill(unit, index);
      case "insert":
        return void this.#added.push(this.#describe(step.line, unit.head, this.#prefixFor(unit.head)));
      case "drop":
        if (!followsOn(unit.head)) this.#droppedHead = unit.head;
        return unit.checks.forEach((check) => this.#revise(check, undefined));
      case "share":
        this.scope = unit.match(this.block.lines[Math.max(0, this.#nextLine - 1)]!, this.scope) ?? this.scope;
        return this.#phraser.notice(unit.checks);
      default:
        return this.#place(step, index);
    }
  }

  #place(step: Placed, index: number): void {
    const { unit, count } = step;
    const line = this.block.lines[step.line]!;
    const matched = unit.match(joinLines(this.block.lines.slice(step.line, step.lastLine + 1)), this.scope);
    const [first, ...rest] = matched ? unit.checks : this.#reword(step, index);
    const wordings = [{ ...first!, count, ...(this.#droppedHead && { kind: "plain" as const }) }, ...rest];
    const { name, gap } = this.#droppedHead ?? unit.head;
    unit.checks.forEach((check, at) => this.#revise(at === 0 ? { ...check, name, gap } : check, wordings[at]));
    const kept = wordings.filter((wording) => wording !== undefined);
    this.scope = matched ?? this.scope.fork();
    if (!matched) this.scope.matches(kept, line.text);
    this.#phraser.notice(kept);
    this.#nextLine = Math.max(this.#nextLine, step.lastLine + 1);
    this.#previous = unit.head;
    this.#droppedHead = undefined;
  }

  #reword(step: Placed, index: number): (Wording | undefined)[] {
    const { head, checks } = step.unit;
    const line = this.block.lines[step.line]!;
    const follower = this.block.steps[index + 1]?.unit.head;
    const searches = this.#droppedHead !== undefined || !followsOn(head);
    const uncertainty = searches ? whyUncertain(this.block, index) : undefined;
    if (uncertainty) throw this.#cannotUpdate(head, `${uncertainty}; edit it, or empty its pattern to have it filled`);
    if (line.isBlank || head.kind === "empty") return [this.#describe(step.line, head, head.prefix)];
    this.#requireAllowed(line, head, head.pattern);
    const isPartial =
      searches && step.unit.similarityTo(line) >= CLOSE_RESEMBLANCE && !(follower && followsOn(follower));
    const phrases = this.#phraser.refit(checks, line, this.scope, isPartial);
    const wordings = phrases.map((phrase, at) => phrase && { ...checks[at]!, ...phrase });
    const skipped = searches && head.kind !== "dag" ? this.block.lines.slice(this.#nextLine, step.line) : [];
    const isShadowed = skipped.some(({ text }) => this.scope.fork().matches([wordings[0]!], text));
    if (!isShadowed) return wordings;
    const pattern = `{{^[[:blank:]]*}}${beforeRegex(this.#phraser.fresh(line))}{{[[:blank:]]*$}}`;
    return [{ ...head, literal: false, pattern }];
  }

  #fill({ head }: Unit, index: number): void {
    const { steps, lines } = this.block;
    const next = steps.slice(index + 1).find((step) => "line" in step);
    let [from, to] = [this.#nextLine, next?.line ?? lines.length];
    const searches = head.kind === "plain" || !this.#previous;
    while (searches && from < to && lines[from]!.isBlank) from++;
    while (!(next && followsOn(next.unit.head)) && from < to && lines[to - 1]!.isBlank) to--;
    if (from === to && steps[index - 1]?.kind !== "fill")
      throw this.#cannotUpdate(head, "the output has no line to fill this check with");
    for (let line = from; line < to; line++) this.#added.push(this.#describe(line, head, head.prefix));
    if (searches && from < to) this.#added[0] = { ...this.#added[0]!, kind: "plain" };
    this.#revise(head, this.#added.pop());
    this.#nextLine = to;
    this.#previous = head;
  }

  /** A new CHECK-NEXT or CHECK-EMPTY. */
  #describe(index: number, neighbour: Check, prefix: string): Wording {
    const line = this.block.lines[index]!;
    this.#requireAllowed(line, neighbour, "");
    const pattern = line.text === "" ? "" : this.#phraser.fresh(line, this.scope);
    return { prefix, kind: pattern === "" ? "empty" : "next", count: 1, literal: false, pattern };
  }

  /** A CHECK-NOT does not see the text that a directive matches, so new text could hide from it. */
  #requireAllowed(line: Line, near: Check, oldPattern: string): void {
    const implicit = this.setting.options.implicitCheckNot.map((pattern) => ({ pattern: toBytes(pattern) }));
    for (const forbidden of [...exclusionsAround(this.block, near), ...implicit]) {
      const occursIn = (text: string): boolean => this.scope.fork().after(forbidden, text) !== undefined;
      if (occursIn(line.text) && !occursIn(oldPattern))
        throw this.#cannotUpdate(near, `the output here has '${forbidden.pattern}', which the test forbids`);
    }
  }

  /** That of a neighbour, and of two the later in the command, which by custom is the more particular. */
  #prefixFor(next: Check): string {
    const { options, settledPrefixes } = this.setting;
    const free = options.prefixes.filter((prefix) => !settledPrefixes.includes(prefix));
    const near = free.findLast((prefix) => prefix === next.prefix || prefix === this.#previous?.prefix);
    return near ?? free.at(-1) ?? next.prefix;
  }

  #revise(check: Check, wording: Wording | undefined): void {
    const fields = ["kind", "count", "literal", "pattern"] as const;
    const isSame = wording && fields.every((field) => wording[field] === check[field]);
    if (!isSame || this.#added.length > 0)
      this.revisions.push({ check, added: this.#added, wording: isSame ? check : wording });
    this.#added = [];
  }

  #cannotUpdate({ line }: Check, reason: string): CannotUpdate {
    return new CannotUpdate(`${this.setting.name}:${line}: ${reason}`);
  }
}

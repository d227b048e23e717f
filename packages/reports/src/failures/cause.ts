import type { FailedCommand, FailureKind } from "@tslit/base";
import { groupBy } from "../runs/group-by.ts";
import { describeDifference } from "./difference.ts";
import { fileName, withoutParticulars } from "./particulars.ts";
import { excerptLines, reasonOf, type Failure, type Reason } from "./reason.ts";

/** What `not --status` says. The program was meant to complain, so its complaint is not the cause. */
const WRONG_STATUS = /, but status \S+ was expected/;

/** In falling order of how surely each marks the line in which a program says what is wrong. */
const ERROR_MARKS = [
  WRONG_STATUS,
  /\bassert(ion)?\b.*\bfail|\bUNREACHABLE\b|(error|exception)(\[\w+\]| [A-Z]+\d+)?:|\b(fatal|panic):/i,
  /\b(error|fatal|panicked|failed|unknown|unrecognized|invalid|cannot|unable|no such)\b/i,
];

/** Programs that only run another. */
const WRAPPERS = new Set(["!", "not", "env"]);

/** What failures have in common if one fix is likely to serve for them all. */
export interface Cause {
  /** Equal for one cause in every run and on every machine. */
  readonly key: string;
  /** The cause in the words of this failure. */
  readonly title: string;
  readonly kind?: FailureKind;
  readonly program?: string;
  readonly signal?: string;
}

export interface CauseGroup<Member> {
  /** That of the first member, which is the group's example. */
  readonly cause: Cause;
  readonly members: readonly Member[];
}

export function causeOf(failure: Failure): Cause {
  const reason = reasonOf(failure);
  const { kind, command } = reason;
  const program = programOf(command);
  const signal = command?.signal;
  const evidence = evidenceOf(reason);

  const ownFile = fileName(failure.sourcePath ?? "");
  const runner = ownFile && `${program}.`.startsWith(`${ownFile}.`) ? "<test>" : program;
  const heading = [kind ?? failure.code.name, runner, signal].filter(Boolean).join(" ");
  const key = [heading, essenceOf(reason, evidence, ownFile)].filter(Boolean).join(": ");
  return { key, title: titleOf(reason, evidence), kind, program, signal };
}

/** The commonest cause comes first. */
export function groupByCause<Member extends Failure>(failures: readonly Member[]): CauseGroup<Member>[] {
  return [...groupBy(failures, (failure) => causeOf(failure).key).values()]
    .map((members) => ({ cause: causeOf(members[0]!), members }))
    .sort((left, right) => right.members.length - left.members.length);
}

function titleOf({ kind, command, message }: Reason, evidence: string | undefined): string {
  const program = programOf(command);
  const words = evidence?.replace(/(?<!\S)\/\S*\/(?=\S+:\d)/g, "");
  if (kind === "not-found" && program && !words) return `${program} was not found`;
  if (command?.signal) return `${program} crashed with ${command.signal}${words ? `: ${words}` : ""}`;
  if (words === undefined || kind === "mismatch") return evidence ?? message;
  return program === undefined || words.startsWith(`${program}:`) ? words : `${program} failed: ${words}`;
}

/** What is left of a failure without the particulars of its test, its run and its machine. */
function essenceOf(reason: Reason, evidence: string | undefined, ownFile: string): string {
  const { kind, command, message } = reason;
  const files = [ownFile, ...argumentsOf(command).slice(1).map(fileName)];
  if (evidence !== undefined) {
    // Lines of nothing but numbers would otherwise all be alike.
    const changed = kind === "mismatch" ? excerptLines(reason).filter((line) => /^[-+]/.test(line)) : [];
    const isBare = changed.length > 0 && !/\p{L}/u.test(changed.join(""));
    return isBare ? evidence : withoutParticulars(evidence, files);
  }
  // These messages would add only the command's arguments.
  if (command && (command.signal || kind === "timeout" || kind === "not-found")) return "";
  return withoutParticulars(message, files) + (command && kind === "exit" ? ` [${command.status}]` : "");
}

/** The part of the excerpt that tells this cause from others. */
function evidenceOf(reason: Reason): string | undefined {
  const lines = excerptLines(reason).filter((line) => line.trim() !== "");
  if (reason.kind === "mismatch")
    return describeDifference(lines) ?? (lines[0] && `${reason.message}: ${lines[0].trim()}`);
  // Without a command, the excerpt is a transcript's diff.
  const printed = reason.command ? lines : lines.map((line) => line.replace(/^\+/, ""));
  // It may be the command, a script say, that could not find a program.
  if (reason.kind === "not-found") return printed.findLast((line) => /not found|unable to find|no such/i.test(line));
  // A program that succeeded under `not` has no complaint to quote.
  if ((reason.kind !== "exit" && reason.kind !== "signal") || reason.command?.status === 0) return undefined;
  if (reason.kind === "exit" && WRONG_STATUS.test(reason.message)) return undefined;
  const errorLine = ERROR_MARKS.map((mark) => printed.find((line) => mark.test(line))).find(Boolean);
  // What a program happened to print last says nothing about a crash.
  return (errorLine ?? (reason.kind === "exit" && reason.command ? lines.at(-1) : undefined))?.trim();
}

function programOf(command: FailedCommand | undefined): string | undefined {
  const [program] = argumentsOf(command);
  return program === undefined ? undefined : fileName(program).replace(/\.exe$/i, "");
}

/** From the name of the program that did the work. */
function argumentsOf(command: FailedCommand | undefined): string[] {
  const words = Array.from(command?.argv ?? [], String);
  const start = words.findIndex((word) => !WRAPPERS.has(fileName(word)) && !/^(-|\w+=)/.test(word));
  return words.slice(Math.max(start, 0));
}

import fs from "node:fs";
import { describeError, KEYWORDS, REMOVED_KEYWORDS, toUtf8, TSLIT_KEYWORDS, type Keyword } from "@tslit/base";
import { locate, MalformedTestError, TextError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { ConditionList } from "./condition-list.ts";
import { directiveScanner } from "./scan.ts";
import { StepList } from "./step-list.ts";
import { describeLines, type CustomKeywords, type Directive, type TestScript } from "./test-script.ts";

/** Gives a file's bytes, such as an editor's unsaved text. Undefined if there is no such file. */
export type ReadFile = (file: string) => Uint8Array | undefined;

/** Reads the directives of a test file. Throws a MalformedTestError. */
export function readTestScript(file: string, custom?: CustomKeywords, read: ReadFile = fs.readFileSync): TestScript {
  let source: Uint8Array | undefined;
  try {
    source = read(file);
  } catch (error) {
    throw new MalformedTestError(file, undefined, `Cannot read the test: ${describeError(error)}`);
  }
  if (source === undefined) throw new MalformedTestError(file, undefined, "Cannot read the test");
  return parseTestScript(source, file, custom);
}

/** Like `readTestScript`, for text that is at hand. `file` is only for messages. */
export function parseTestScript(source: string | Uint8Array, file: string, custom?: CustomKeywords): TestScript {
  const { handlers, scan } = grammarFor(custom ?? NO_KEYWORDS);
  const directives = scan(toUtf8(typeof source === "string" ? Buffer.from(source) : source), file);
  const draft: Draft = {
    steps: new StepList(),
    requires: new ConditionList("REQUIRES:"),
    unsupported: new ConditionList("UNSUPPORTED:"),
    xfail: new ConditionList("XFAIL:"),
    retries: [],
    timeLimits: [],
  };
  for (const directive of directives) {
    const { keyword, line } = directive;
    try {
      handlers.get(keyword)?.(draft, directive);
    } catch (error) {
      throw locate(error, file, line, (reason) => `${reason}\nin ${keyword} directive on test line ${line}`);
    }
  }
  checkComplete(draft, file);
  return {
    file,
    directives,
    steps: draft.steps.items,
    requires: draft.requires.items,
    unsupported: draft.unsupported.items,
    xfail: draft.xfail.items,
    allowRetries: draft.retries[0]?.value,
    timeLimitSeconds: draft.timeLimits[0]?.value,
  };
}

interface Draft {
  readonly steps: StepList;
  readonly requires: ConditionList;
  readonly unsupported: ConditionList;
  readonly xfail: ConditionList;
  readonly retries: Setting[];
  readonly timeLimits: Setting[];
}

interface Setting {
  readonly value: number;
  readonly line: number;
}

type Handler = (draft: Draft, directive: Directive) => void;

const addCommand: Handler = (draft, directive) => draft.steps.addCommand(directive);
const addDefinition: Handler = (draft, directive) => draft.steps.addDefinition(directive);

const HANDLERS: Readonly<Record<Keyword, Handler>> = {
  "RUN:": addCommand,
  "FINALLY:": addCommand,
  "DEFINE:": addDefinition,
  "REDEFINE:": addDefinition,
  "REQUIRES:": (draft, { text, line }) => draft.requires.add(text, line),
  "REQUIRES-ANY:": () => {
    throw new TextError(`'REQUIRES-ANY: a, b' is no longer read; write '${REMOVED_KEYWORDS["REQUIRES-ANY:"]}'`);
  },
  "UNSUPPORTED:": (draft, { text, line }) => draft.unsupported.add(text, line),
  "XFAIL:": (draft, { text, line }) => draft.xfail.add(text, line),
  "ALLOW_RETRIES:": (draft, { text, line }) => draft.retries.push({ value: parseRetries(text), line }),
  "TIME_LIMIT:": (draft, { text, line }) => draft.timeLimits.push({ value: parseSeconds(text), line }),
  "END.": () => {},
};

interface Grammar {
  readonly handlers: ReadonlyMap<string, Handler>;
  readonly scan: ReturnType<typeof directiveScanner>;
}

const NO_KEYWORDS: CustomKeywords = {};
const grammars = new WeakMap<CustomKeywords, Grammar>();

function grammarFor(custom: CustomKeywords): Grammar {
  let grammar = grammars.get(custom);
  if (grammar === undefined) {
    const { commands = [], values = [], withTslitKeywords } = custom;
    const builtIn = KEYWORDS.filter((word) => withTslitKeywords || !TSLIT_KEYWORDS.some((own) => own === word));
    const handlers = new Map<string, Handler>(builtIn.map((word) => [word, HANDLERS[word]]));
    for (const keyword of [...commands, ...values]) checkCustomKeyword(keyword, handlers);
    for (const keyword of commands) handlers.set(keyword, addCommand);
    grammar = { handlers, scan: directiveScanner([...handlers.keys(), ...values]) };
    grammars.set(custom, grammar);
  }
  return grammar;
}

function checkCustomKeyword(keyword: string, builtIn: Grammar["handlers"]): void {
  if (builtIn.has(keyword)) throw new TypeError(`The keyword '${keyword}' is built in`);
  if (!/^.+[:.]$/.test(keyword)) throw new TypeError(`The keyword '${keyword}' must end in ':' or '.'`);
}

function parseSeconds(text: string): number {
  if (/^\d*\.?\d+$/.test(text.trim())) return Number(text);
  throw new TextError(`The limit must be a number of seconds, such as 90 or 0.5, but it is '${text.trim()}'`);
}

/** As Python's `int` reads it: with single underscores between digits, which may be those of any script. */
function parseRetries(text: string): number {
  if (!/^[+-]?\p{Nd}+(?:_\p{Nd}+)*$/u.test(text.trim())) {
    throw new TextError(`INTEGER parser requires the input to be an integer (got ${text})`);
  }
  const count = Number(text.replaceAll("_", "").replace(/\p{Nd}/gu, valueOfDigit));
  if (count < 0 || count > LIMITS.retries) throw new TextError(`The number must be from 0 to ${LIMITS.retries}`);
  return count;
}

/** Unicode keeps each script's digits together, from 0 to 9. */
function valueOfDigit(digit: string): string {
  let zero = digit.codePointAt(0)!;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((digit.codePointAt(0)! - zero) % 10);
}

function checkComplete({ steps, requires, unsupported, xfail, retries, timeLimits }: Draft, file: string): void {
  const step = steps.firstUnterminated();
  if (step !== undefined) {
    const reason = `Test has unterminated '${step.keyword}' directive (with '\\') ${describeLines(step)}`;
    throw new MalformedTestError(file, step.lastLine, reason);
  }
  for (const { keyword, unterminatedLine } of [xfail, requires, unsupported]) {
    if (unterminatedLine === undefined) continue;
    throw new MalformedTestError(file, unterminatedLine, `Test has unterminated '${keyword}' lines (with '\\')`);
  }
  if (retries[1]) throw new MalformedTestError(file, retries[1].line, "Test has more than one ALLOW_RETRIES lines");
  if (timeLimits[1]) throw new MalformedTestError(file, timeLimits[1].line, "Test has more than one TIME_LIMIT line");
}

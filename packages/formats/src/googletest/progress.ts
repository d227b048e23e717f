import type { Case } from "./test-program.ts";

/** What a program's progress lines have said of one case. */
export interface CaseProgress {
  /** Undefined while it runs. */
  verdict?: "PASS" | "FAIL" | "SKIPPED";
  elapsedSeconds?: number;
  readonly output: ClippedText;
}

/** A case that prints no final newline leaves its text before the tag. */
const TAGGED_LINE = /\[( RUN {6}| {7}OK | {2}FAILED {2}| {2}SKIPPED |-{10}|={10})\] (.*?)\r?$/s;
const VERDICTS: Readonly<Record<string, CaseProgress["verdict"]>> = { OK: "PASS", FAILED: "FAIL", SKIPPED: "SKIPPED" };
const KEPT_CHARACTERS = 1 << 16;

/** Follows a program's output as it comes, to know which case a crash or a hang belongs to. */
export class Progress {
  readonly cases = new Map<Case, CaseProgress>();
  /** The case that is running, or whose suite is being set up or torn down. */
  current: Case | undefined;
  hasSeenProgressLine = false;
  hasSetUpEnvironment = false;
  readonly #byName = new Map<string, Case>();
  readonly #firstOfSuite = new Map<string, Case>();
  readonly #onBegin: (test: Case) => void;
  #running: CaseProgress | undefined;
  #partialLine = "";

  /** `tests` must be in the program's order. */
  constructor(tests: readonly Case[], onBegin: (test: Case) => void) {
    this.#onBegin = onBegin;
    for (const test of tests.toReversed()) {
      this.#byName.set(test.data.fullName, test);
      this.#firstOfSuite.set(test.data.suite, test);
    }
  }

  write(text: string): void {
    const lines = (this.#partialLine + text).split("\n");
    const rest = lines.pop()!;
    for (const line of lines) this.#readLine(line);
    // Only the end of a very long line can still become a progress line.
    this.#running?.output.add(rest.slice(0, -KEPT_CHARACTERS));
    this.#partialLine = rest.slice(-KEPT_CHARACTERS);
  }

  end(): void {
    this.#running?.output.add(this.#partialLine);
  }

  #readLine(line: string): void {
    const match = TAGGED_LINE.exec(line);
    const running = this.#running;
    const isOurs = match !== null && this.#readTag(match[1]!.trim(), match[2]!);
    running?.output.add(isOurs ? line.slice(0, match.index) : `${line}\n`);
  }

  /** A case may print such lines itself, for example by running another program, so each has to fit what is known. */
  #readTag(tag: string, text: string): boolean {
    this.hasSeenProgressLine ||= tag === "RUN" || text.startsWith("Running ");
    if (tag === "RUN") return this.#start(this.#byName.get(text));
    if (this.#running !== undefined) return tag in VERDICTS && this.#finish(this.#running, tag, text);

    if (text.startsWith("Global test environment")) {
      this.hasSetUpEnvironment = true;
      this.current = undefined;
    }
    const suite = /^\d+ tests? from (\S+?)(?:, where .*)?$/.exec(text)?.[1];
    const first = suite === undefined ? undefined : this.#firstOfSuite.get(suite);
    if (first !== undefined) this.#begin(first);
    return true;
  }

  #start(test: Case | undefined): boolean {
    // A case may come round again if the program repeats itself, but that must not wipe out a failure.
    if (test === undefined || this.cases.get(test)?.verdict === "FAIL") return false;
    if (this.#running !== undefined && this.cases.has(test)) return false;
    this.#running = { output: new ClippedText() };
    this.cases.set(test, this.#running);
    this.#begin(test);
    return true;
  }

  #finish(running: CaseProgress, tag: string, text: string): boolean {
    const { fullName } = this.current!.data;
    if (!text.startsWith(fullName) || !/^($|[ ,])/.test(text.slice(fullName.length))) return false;
    running.verdict = VERDICTS[tag];
    running.elapsedSeconds = Number(/\((\d+) ms\)$/.exec(text)?.[1] ?? 0) / 1000;
    if (running.verdict === "PASS") running.output.clear();
    this.#running = undefined;
    return true;
  }

  #begin(test: Case): void {
    this.current = test;
    this.#onBegin(test);
  }
}

/** Keeps the head and the tail of a text of any length. */
class ClippedText {
  #head = "";
  #tail = "";
  #cut = 0;

  add(text: string): void {
    const room = KEPT_CHARACTERS - this.#head.length;
    this.#head += text.slice(0, room);
    this.#tail += text.slice(room);
    if (this.#tail.length < 2 * KEPT_CHARACTERS) return;
    this.#cut += this.#tail.length - KEPT_CHARACTERS;
    this.#tail = this.#tail.slice(-KEPT_CHARACTERS);
  }

  clear(): void {
    this.#head = this.#tail = "";
    this.#cut = 0;
  }

  toString(): string {
    return `${this.#head}${this.#cut > 0 ? `\n[... ${this.#cut} characters left out ...]\n` : ""}${this.#tail}`;
  }
}

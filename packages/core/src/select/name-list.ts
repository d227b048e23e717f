// list  = entries with ";" or a line end between them; "#" after a blank starts a comment in a file
// entry = "@" file | [suite " :: "] path or glob | a pasted result line | a path from the current folder
import path from "node:path";
import { addTo, describeError, readTextFile, realPath, UserError, withForwardSlashes } from "@tslit/base";
import { testNameIn } from "../discovery/by-name.ts";
import type { Suite, Test } from "../model.ts";

export interface ListEntry {
  readonly text: string;
  /** The option or variable that gave it. */
  readonly option: string;
  /** Where it stands, if in a file. */
  readonly place?: { readonly file: string; readonly line: number };
}

export function parseNameList(list: string, option: string, cwd: string): ListEntry[] {
  return entriesIn(list).flatMap((text) =>
    text.startsWith("@") ? readNameFile(text.slice(1), option, cwd) : [{ text, option }],
  );
}

export function readNameFile(name: string, option: string, cwd: string): ListEntry[] {
  const file = path.resolve(cwd, name);
  try {
    const lines = readTextFile(file).split(/\r\n?|\n/);
    return lines.flatMap((line, index) =>
      entriesIn(line.replace(/(^|\s)#.*/, "")).map((text) => ({ text, option, place: { file, line: index + 1 } })),
    );
  } catch (error) {
    throw new UserError(`cannot read the names for ${option} from ${file}: ${describeError(error)}`);
  }
}

function entriesIn(list: string): string[] {
  return list.split(/[;\r\n]/).flatMap((entry) => entry.trim() || []);
}

/** Finds the tests that entries stand for. */
export class TestIndex {
  /** Under each test's name, its path in the suite and its file. */
  readonly #byKey = new Map<string, Test[]>();
  readonly #suites = new Set<Suite>();

  constructor(
    private readonly tests: readonly Test[],
    private readonly cwd: string,
  ) {
    for (const test of tests) {
      this.#suites.add(test.suite);
      for (const key of [test.name, test.pathInSuite, test.sourcePath]) addTo(this.#byKey, key, test);
    }
  }

  /** Commas part an entry that means nothing as a whole. They may be in a name, or in a glob's braces. */
  async findEach(text: string): Promise<(readonly [text: string, tests: readonly Test[]])[]> {
    const whole = await this.#find(text);
    const pieces = whole.length > 0 ? [] : text.split(/,(?![^{]*\})/).flatMap((piece) => piece.trim() || []);
    const each = await Promise.all(pieces.map(async (piece) => [piece, await this.#find(piece)] as const));
    return each.some(([, tests]) => tests.length > 0) ? each : [[text, whole]];
  }

  /** The text as it stands comes first, since a test's name may hold any character. */
  async #find(text: string): Promise<readonly Test[]> {
    const exact = this.#byKey.get(text);
    if (exact) return exact;
    const { suite, pattern } = partsOf(text);
    const fromHere = path.resolve(realPath(this.cwd), pattern);
    const found =
      suite === undefined
        ? (this.#byKey.get(pattern) ?? this.#byKey.get(fromHere))
        : this.#byKey.get(`${suite} :: ${pattern}`);
    if (found || !/[*?[{]|\/$/.test(pattern + (suite ?? ""))) return found ?? [];

    const { default: picomatch } = await import("picomatch");
    const matcher = (glob: string): ((name: string) => boolean) =>
      picomatch(glob.replace(/\/$/, "/**"), { dot: true, nonegate: true });
    const isPath = matcher(pattern);
    if (suite) {
      const isSuite = matcher(suite);
      return this.tests.filter((test) => isSuite(test.suite.name) && isPath(test.pathInSuite));
    }
    const inSuites = this.tests.filter((test) => isPath(test.pathInSuite));
    const cwd = realPath(this.cwd);
    return inSuites.length > 0
      ? inSuites
      : this.tests.filter((test) => isPath(withForwardSlashes(path.relative(cwd, test.sourcePath))));
  }

  /** The suites of this run in which the entry could name a test. */
  suitesFor(text: string): Suite[] {
    const { suite } = partsOf(text);
    return [...this.#suites].filter(({ name }) => suite === undefined || suite === name);
  }
}

function partsOf(text: string): { suite: string | undefined; pattern: string } {
  const name = text.replace(/^(["'])(.+)\1$/, "$2");
  const [, suite, rest = name] = /^(.+?)\s*::\s*(.+)$/.exec(testNameIn(name) ?? name) ?? [];
  return { suite, pattern: withForwardSlashes(rest).replace(/^(\.\/)+(?=.)/, "") };
}

import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { describeError, readIfPossible, realPath } from "@tslit/base";
import type { Test } from "@tslit/core";
import type { ReadFile } from "@tslit/formats";
import { inspectTest, type Inspection } from "@tslit/lint";
import type { EditorHost, FoundTests } from "./host.ts";
import { linesOf } from "./lines.ts";

const CONFIG_NAME = /\.cfg(?:\.\w+)?$/;

/** An open file that holds tests, as it is in the editor. */
export interface TestFile {
  readonly uri: string;
  readonly lines: readonly string[];
  readonly tests: readonly [Test, ...Test[]];
  readonly inspection: Inspection | undefined;
  /** Prefers unsaved text. */
  readonly read: ReadFile;
}

/** `versions` are those of the configs when they were loaded. */
type Lookup = (FoundTests & { readonly versions: string }) | { readonly configError: string };

interface OpenFile {
  readonly uri: string;
  readonly path: string;
  bytes: Buffer;
  lookup?: Promise<Lookup>;
  /** The files that its test has asked for. */
  readonly reads: Set<string>;
}

/** The text of the editor's files, and the tests that they are. Configs are loaded again only when one has changed. */
export class OpenFiles {
  readonly #byUri = new Map<string, OpenFile>();

  constructor(private readonly host: EditorHost) {}

  get uris(): string[] {
    return [...this.#byUri.keys()];
  }

  /** Returns the files whose diagnostics this may change. */
  set(uri: string, text: string): string[] {
    if (!uri.startsWith("file:")) return [];
    const bytes = Buffer.from(text);
    const file = this.#byUri.get(uri) ?? { uri, path: realPath(fileURLToPath(uri)), bytes, reads: new Set() };
    this.#byUri.set(uri, Object.assign(file, { bytes }));
    return [...this.#byUri.values()].filter((each) => each === file || each.reads.has(file.path)).map(({ uri }) => uri);
  }

  close(uri: string): void {
    this.#byUri.delete(uri);
  }

  /** A save may make a file a test, add a config, or repair one. */
  async saved(uri: string): Promise<void> {
    const isConfig = CONFIG_NAME.test(path.basename(uri));
    for (const file of this.#byUri.values()) {
      if (isConfig || file.uri === uri || (file.lookup && "configError" in (await file.lookup))) delete file.lookup;
    }
  }

  isUnsaved(uri: string): boolean {
    const file = this.#byUri.get(uri);
    return file !== undefined && linesOf(file.bytes).join("\n") !== linesOf(readIfPossible(file.path)).join("\n");
  }

  /** Undefined for a file that is not open or is no test. */
  async get(uri: string): Promise<TestFile | { readonly configError: string } | undefined> {
    const file = this.#byUri.get(uri);
    const found = file && (await this.#lookUp(file));
    if (file === undefined || found === undefined || "configError" in found) return found as undefined;
    const [test, ...others] = found.tests;
    if (test === undefined || !this.#byUri.has(uri)) return undefined;
    const texts = new Map([...this.#byUri.values()].map(({ path, bytes }) => [path, bytes]));
    const read: ReadFile = (name) => {
      const real = realPath(name);
      file.reads.add(real);
      return texts.get(real) ?? readIfPossible(name);
    };
    return { uri, lines: linesOf(file.bytes), tests: [test, ...others], inspection: inspectTest(test, read), read };
  }

  async #lookUp(file: OpenFile): Promise<Lookup> {
    const pending = file.lookup;
    const known = await pending;
    if (known && ("configError" in known || known.versions === versionsOf(known.configFiles))) return known;
    if (file.lookup === pending || file.lookup === undefined) {
      file.lookup = this.host.findTests(fileURLToPath(file.uri)).then(
        (found) => ({ ...found, versions: versionsOf(found.configFiles) }),
        (error: unknown) => ({ configError: describeError(error) }),
      );
    }
    return file.lookup;
  }
}

function versionsOf(files: readonly string[]): string {
  return files.map((file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs).join();
}

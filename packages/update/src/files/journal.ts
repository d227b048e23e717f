import fs from "node:fs";
import { assertWritable, describeError, writeFileAtomically } from "@tslit/files";
import { Refusal } from "../refusal.ts";
import { displayPath, readIfPresent } from "./paths.ts";

export interface Change {
  readonly file: string;
  /** Undefined if the file is new. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

/** Trial edits. Unless they are kept they are undone, at the latest when the signal aborts or the process exits. */
export class Journal {
  readonly #changes = new Map<string, Change>();
  readonly #signal: AbortSignal;

  constructor(signal: AbortSignal) {
    this.#signal = signal;
    signal.addEventListener("abort", this.restore);
    process.on("exit", this.restore);
  }

  changes(): Change[] {
    return [...this.#changes.values()];
  }

  has(file: string): boolean {
    return this.#changes.has(file);
  }

  apply({ file, before, after }: Change): void {
    this.#requireRunning();
    const earlier = this.#changes.get(file);
    if (!holds(file, earlier?.after ?? before)) throw new Refusal(`${displayPath(file)} changed while the test ran`);
    try {
      assertWritable(file);
      writeFileAtomically(file, after);
    } catch (error) {
      throw new Refusal(`cannot write ${displayPath(file)}: ${describeError(error)}`);
    }
    this.#changes.set(file, { file, before: earlier ? earlier.before : before, after });
  }

  keep(): void {
    this.#requireRunning();
    this.#close();
  }

  /** Returns a note for each file that is not as it was. */
  readonly restore = (): string[] => {
    const notes = this.changes().flatMap((change) => undo(change) ?? []);
    this.#close();
    return notes;
  };

  #requireRunning(): void {
    if (this.#signal.aborted) throw new Refusal("it was stopped");
  }

  #close(): void {
    this.#changes.clear();
    this.#signal.removeEventListener("abort", this.restore);
    process.off("exit", this.restore);
  }
}

function undo({ file, before, after }: Change): string | undefined {
  try {
    if (holds(file, after) || !fs.existsSync(file)) {
      if (before) writeFileAtomically(file, before);
      else fs.rmSync(file, { force: true });
      return undefined;
    }
    if (!before || holds(file, before)) return undefined;
    // Someone has saved over the trial edit. Neither their version nor the first may be lost.
    const backup = unusedName(`${file}.orig`);
    writeFileAtomically(backup, before);
    return `${displayPath(file)} was changed during the update; its earlier contents are in ${displayPath(backup)}`;
  } catch (error) {
    return `cannot restore ${displayPath(file)}: ${describeError(error)}`;
  }
}

function holds(file: string, contents: Buffer | undefined): boolean {
  return contents ? readIfPresent(file)?.equals(contents) === true : !fs.existsSync(file);
}

const unusedName = (file: string): string => (fs.existsSync(file) ? unusedName(`${file}~`) : file);

import fs from "node:fs";
import { assertWritable, describeError, writeFileAtomically } from "@tslit/base";
import { CannotUpdate, type Change } from "@tslit/formats";
import { readIfPresent, backUp, restoreBackup, type FileBackup } from "./backup.ts";
import { displayPath } from "./paths.ts";
import { UndoLog } from "./undo-log.ts";

/**
 * The edits for one test. They are staged in memory and written as late as can be. Unless they are kept they are
 * undone, at the latest when the signal aborts or the process ends, in whatever way.
 */
export class Journal {
  readonly #changes = new Map<string, Change>();
  /** For each file whose change is not written yet, what is on the disk. */
  readonly #staged = new Map<string, Buffer | undefined>();
  readonly #backups = new Map<string, FileBackup>();
  #log: UndoLog | undefined;

  constructor(
    private readonly signal: AbortSignal,
    private readonly sourceRoot: string,
  ) {
    signal.addEventListener("abort", this.restore);
    process.on("exit", this.restore);
  }

  changes(): Change[] {
    return [...this.#changes.values()].filter(({ before, after }) => !before?.equals(after));
  }

  /** Those that programs cannot see yet. */
  staged(): Change[] {
    return [...this.#staged.keys()].map((file) => this.#changes.get(file)!);
  }

  has(file: string): boolean {
    return this.#changes.has(file);
  }

  /** The file as it is after the edits. */
  read(file: string): Buffer | undefined {
    return this.#changes.get(file)?.after ?? readIfPresent(file);
  }

  stage({ file, before, after }: Change): void {
    this.#requireRunning();
    requireUnchanged(file, this.read(file), before);
    if (!this.#staged.has(file)) this.#staged.set(file, before);
    this.#note({ file, before, after });
  }

  write(): void {
    for (const [file, onDisk] of this.#staged) {
      const { after } = this.#changes.get(file)!;
      requireUnchanged(file, readIfPresent(file), onDisk);
      this.#touch(file, [onDisk, after], () => writeFileAtomically(file, after));
      this.#staged.delete(file);
    }
  }

  /** Takes the file away while `work` runs. */
  async without<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
    const [present, contents] = [backUp(file), readIfPresent(file)];
    this.#touch(file, [contents], () => fs.rmSync(file, { force: true }));
    const result = await work();
    // A program may have made the file anew.
    const versions = [contents, readIfPresent(file)];
    this.#touch(file, versions, () => restoreBackup({ ...present, versions: undefined }));
    return result;
  }

  keep(): void {
    this.#requireRunning();
    this.#close();
  }

  /** Returns a note for each file that is not as it was. */
  readonly restore = (): string[] => {
    const notes = [...this.#backups.values()].flatMap((backup) => restoreBackup(backup) ?? []);
    this.#close();
    return notes;
  };

  #note(change: Change): void {
    this.#changes.set(change.file, { ...(this.#changes.get(change.file) ?? change), after: change.after });
  }

  /** Logs what the file may hold from now on (undefined for anything), and only then acts. */
  #touch(file: string, contents: readonly (Buffer | undefined)[] | undefined, act?: () => unknown): void {
    this.#requireRunning();
    try {
      assertWritable(file);
      const versions = contents?.flatMap((each) => each?.toString("latin1") ?? []);
      this.#backups.set(file, { ...(this.#backups.get(file) ?? backUp(file)), versions });
      (this.#log ??= new UndoLog(this.sourceRoot)).save([...this.#backups.values()]);
      act?.();
    } catch (error) {
      throw new CannotUpdate(`cannot write ${displayPath(file)}: ${describeError(error)}`);
    }
  }

  #requireRunning(): void {
    if (this.signal.aborted) throw new CannotUpdate("it was stopped");
  }

  #close(): void {
    for (const entries of [this.#changes, this.#staged, this.#backups]) entries.clear();
    this.#log?.close();
    this.#log = undefined;
    this.signal.removeEventListener("abort", this.restore);
    process.off("exit", this.restore);
  }
}

function requireUnchanged(file: string, now: Buffer | undefined, earlier: Buffer | undefined): void {
  if (now && earlier ? now.equals(earlier) : now === earlier) return;
  throw new CannotUpdate(`${displayPath(file)} changed while the test ran`);
}

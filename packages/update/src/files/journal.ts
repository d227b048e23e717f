import fs from "node:fs";
import path from "node:path";
import { describeError, removeTree, uniqueName } from "@tslit/base";
import { CannotUpdate, type Change } from "@tslit/formats";
import { backUp, readIfPresent, restoreBackup, writeInPlace, type Backup } from "./backup.ts";
import { displayPath } from "./paths.ts";
import { UndoLog } from "./undo-log.ts";

/** With no `after`, the file is removed. */
export type Edit = Omit<Change, "after"> & { readonly after: Buffer | undefined };

/**
 * The edits for one test. They are staged in memory and written as late as can be. Unless they are kept they are
 * undone, at the latest when the signal aborts or the process ends, in whatever way.
 */
export class Journal {
  readonly #edits = new Map<string, Edit>();
  /** For each file whose edit is not written yet, what is on the disk. */
  readonly #staged = new Map<string, Buffer | undefined>();
  /** In the order of the acts that they undo. */
  readonly #backups = new Map<string, Backup>();
  #log: UndoLog | undefined;

  constructor(
    private readonly signal: AbortSignal,
    private readonly sourceRoot: string,
  ) {
    signal.addEventListener("abort", this.restore);
    process.on("exit", this.restore);
  }

  edits(): Edit[] {
    return [...this.#edits.values()].filter(({ before, after }) => !isSame(before, after));
  }

  /** The folders that have been made or removed. */
  folders(): string[] {
    return [...this.#backups.values()].filter((backup) => "wasFolder" in backup).map(({ file }) => file);
  }

  /** Those that programs cannot see yet. */
  staged(): Edit[] {
    return [...this.#staged.keys()].map((file) => this.#edits.get(file)!);
  }

  has(file: string): boolean {
    return this.#edits.has(file);
  }

  /** The file as it is after the edits. */
  read(file: string): Buffer | undefined {
    return this.has(file) ? this.#edits.get(file)!.after : readIfPresent(file);
  }

  stage(edit: Edit): void {
    const { file, before, after } = edit;
    this.#requireRunning();
    requireUnchanged(file, this.read(file), before);
    if (!this.#staged.has(file)) this.#staged.set(file, before);
    this.#edits.set(file, { ...(this.#edits.get(file) ?? edit), after });
  }

  write(): void {
    const edits = this.staged();
    if (edits.length === 0) return;
    for (const { file } of edits) requireUnchanged(file, readIfPresent(file), this.#staged.get(file));
    const backups = edits.map(({ file }) => ({ ...(this.#backups.get(file) ?? backUp(file)), versions: undefined }));
    this.#save(backups);
    for (const { file, after } of edits) this.#act(file, () => (after ? writeInPlace(file, after) : fs.rmSync(file)));
    this.#save(backups.map((backup, at) => ({ ...backup, versions: [edits[at]!.after?.toString("latin1") ?? ""] })));
    this.#staged.clear();
  }

  /** Makes an empty folder, or removes one, at once. */
  setFolder(file: string, exists: boolean): void {
    if (!this.#backups.has(file)) this.#save([{ file, wasFolder: !exists }]);
    this.#act(file, () => (exists ? fs.mkdirSync(file) : fs.rmdirSync(file)));
  }

  /** Takes a file or folder away while `work` runs. */
  async without<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
    const movedTo = path.join(path.dirname(file), uniqueName(".tslit"));
    this.#save([{ file, movedTo }]);
    const exists = fs.existsSync(file);
    if (exists) this.#act(file, () => fs.renameSync(file, movedTo));
    const result = await work();
    this.#act(file, () => {
      // A program may have made it anew.
      removeTree(file);
      if (exists) fs.renameSync(movedTo, file);
    });
    this.#backups.delete(movedTo);
    return result;
  }

  keep(): void {
    this.#requireRunning();
    this.#close();
  }

  /** Returns a note for each file that is not as it was. */
  readonly restore = (): string[] => {
    const notes = [...this.#backups.values()].reverse().flatMap((backup) => restoreBackup(backup) ?? []);
    this.#close();
    return notes;
  };

  /** Each act is logged before it is done. */
  #save(backups: readonly Backup[]): void {
    this.#act(backups[0]!.file, () => {
      for (const backup of backups) this.#backups.set("movedTo" in backup ? backup.movedTo : backup.file, backup);
      (this.#log ??= new UndoLog(this.sourceRoot)).save([...this.#backups.values()]);
    });
  }

  #act(file: string, act: () => unknown): void {
    this.#requireRunning();
    try {
      act();
    } catch (error) {
      throw new CannotUpdate(`cannot write ${displayPath(file)}: ${describeError(error)}`);
    }
  }

  #requireRunning(): void {
    if (this.signal.aborted) throw new CannotUpdate("it was stopped");
  }

  #close(): void {
    for (const entries of [this.#edits, this.#staged, this.#backups]) entries.clear();
    this.#log?.close();
    this.#log = undefined;
    this.signal.removeEventListener("abort", this.restore);
    process.off("exit", this.restore);
  }
}

export const isSame = (one: Buffer | undefined, other: Buffer | undefined): boolean =>
  one && other ? one.equals(other) : one === other;

function requireUnchanged(file: string, now: Buffer | undefined, earlier: Buffer | undefined): void {
  if (!isSame(now, earlier)) throw new CannotUpdate(`${displayPath(file)} changed while the test ran`);
}

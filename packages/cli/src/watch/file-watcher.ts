import type fs from "node:fs";
import path from "node:path";
import { isInside, statIfPresent } from "@tslit/base";
import type { FSWatcher } from "chokidar";

const POLL_MS = 250;
/** What tslit, version control, interpreters and editors write. */
const IGNORED_NAME =
  /^(Output|node_modules|__pycache__|\.(git|svn|hg|cache|idea|lit_test_times\.txt.*|#.*|.*\.sw.)|.*~|4913)$/;

/** Reports changes in folders and to single files, other than to what tslit writes. */
export class FileWatcher {
  readonly #onChange: (file: string, isNew: boolean) => void;
  readonly #onError: (error: unknown) => void;
  readonly #folders = new Map<string, FSWatcher>();
  /** With the version of each that was last seen. */
  readonly #files = new Map<string, string | undefined>();
  readonly #poller = setInterval(() => this.#poll(), POLL_MS);

  constructor(onChange: (file: string, isNew: boolean) => void, onError: (error: unknown) => void) {
    this.#onChange = onChange;
    this.#onError = onError;
  }

  /** Resolves once a change would be seen. */
  async addFolder(folder: string): Promise<void> {
    if (this.#isWatched(folder)) return;
    const { watch } = await import("chokidar");
    const watcher = watch(folder, { ignoreInitial: true, ignored: (file) => isIgnored(path.relative(folder, file)) });
    this.#folders.set(folder, watcher);
    for (const event of ["add", "change", "unlink"] as const)
      watcher.on(event, (file) => this.#onChange(file, event === "add"));
    watcher.on("error", this.#onError);
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
  }

  /**
   * Polled, because a build replaces a program, or the whole folder that it is in, and a watch would not survive that.
   * A file is known only after it has been used, so a change since `usedAtMs` counts too.
   */
  addFile(file: string, usedAtMs = Infinity): void {
    if (this.#files.has(file) || file.split(path.sep).includes("Output")) return;
    if (this.#isWatched(file)) return;
    const stats = statIfPresent(file);
    this.#files.set(file, stats && stats.ctimeMs <= usedAtMs ? versionOf(stats) : undefined);
  }

  async close(): Promise<void> {
    clearInterval(this.#poller);
    await Promise.all([...this.#folders.values()].map((watcher) => watcher.close()));
  }

  #poll(): void {
    for (const [file, seen] of this.#files) {
      const stats = statIfPresent(file);
      const version = stats && versionOf(stats);
      this.#files.set(file, version);
      // While the file is gone, the build is not done.
      if (version !== undefined && version !== seen) this.#onChange(file, false);
    }
  }

  #isWatched(file: string): boolean {
    return [...this.#folders.keys()].some(
      (folder) => isInside(folder, file) && !isIgnored(path.relative(folder, file)),
    );
  }
}

function versionOf({ ino, mtimeMs }: fs.Stats): string {
  return `${ino} ${mtimeMs}`;
}

function isIgnored(file: string): boolean {
  return file.split(path.sep).some((name) => IGNORED_NAME.test(name));
}

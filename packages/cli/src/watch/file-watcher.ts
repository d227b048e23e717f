import fs from "node:fs";
import path from "node:path";
import type { FSWatcher } from "chokidar";

const POLL_MS = 250;
const IGNORED_NAME = /^(Output|node_modules|__pycache__|\.git|\.svn|\.lit_test_times\.txt|\.tslit-.*)$/;

/** Reports changes in the suites' folders and to single files, other than to what tslit writes. */
export class FileWatcher {
  readonly #onChange: (file: string) => void;
  readonly #onError: (error: unknown) => void;
  readonly #folders = new Map<string, FSWatcher>();
  readonly #files = new Set<string>();

  constructor(onChange: (file: string) => void, onError: (error: unknown) => void) {
    this.#onChange = onChange;
    this.#onError = onError;
  }

  /** Resolves once a change would be seen. */
  async addFolder(folder: string): Promise<void> {
    if (this.#isInWatchedFolder(folder + path.sep)) return;
    const { watch } = await import("chokidar");
    const watcher = watch(folder, { ignoreInitial: true, ignored: (file) => isIgnored(path.relative(folder, file)) });
    this.#folders.set(folder, watcher);
    watcher.on("all", (_, file) => this.#onChange(file)).on("error", this.#onError);
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
  }

  /** Polled, because a build replaces a program, or the whole folder that it is in, and a watch would not survive that. */
  addFile(file: string): void {
    if (this.#files.has(file) || file.split(path.sep).includes("Output")) return;
    if (this.#isInWatchedFolder(file) && !isIgnored(file)) return;
    this.#files.add(file);
    fs.watchFile(file, { interval: POLL_MS }, (now, before) => {
      // While the file is gone, the build is not done.
      if (now.ino !== 0 && (now.mtimeMs !== before.mtimeMs || now.ino !== before.ino)) this.#onChange(file);
    });
  }

  async close(): Promise<void> {
    for (const file of this.#files) fs.unwatchFile(file);
    await Promise.all([...this.#folders.values()].map((watcher) => watcher.close()));
  }

  #isInWatchedFolder(file: string): boolean {
    return [...this.#folders.keys()].some((folder) => file.startsWith(folder + path.sep));
  }
}

function isIgnored(file: string): boolean {
  return file.split(path.sep).some((name) => IGNORED_NAME.test(name));
}

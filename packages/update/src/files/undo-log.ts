import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { cacheDirectory, isAlive, removeTree, shortHash, writeFileAtomically } from "@tslit/base";
import { claimUndoLog } from "@tslit/process";
import { undoLogged, type Backup } from "./backup.ts";

const LOG_NAME = "backups.json";

/** The folders of this process's logs. A dead process may have had the same id. */
const openLogs = new Set<string>();

/**
 * Lists backups in a file, so that they are undone when this process cannot do it: by the watchdog that outlives it, or by
 * the suite's next update if the watchdog dies too.
 */
export class UndoLog {
  readonly #folder: string;
  readonly #release: () => void;

  constructor(sourceRoot: string) {
    const parent = logsFolder();
    if (parent === undefined) throw new Error("there is no folder for its undo log; name one in TSLIT_CACHE_DIR");
    fs.mkdirSync(parent, { recursive: true });
    this.#folder = fs.mkdtempSync(path.join(parent, `${prefixOf(sourceRoot)}${process.pid}-`));
    openLogs.add(this.#folder);
    const log = path.join(this.#folder, LOG_NAME);
    this.#release = claimUndoLog(log, () => undoLogged(log));
  }

  save(backups: readonly Backup[]): void {
    writeFileAtomically(path.join(this.#folder, LOG_NAME), JSON.stringify(backups));
  }

  close(): void {
    removeTree(this.#folder);
    openLogs.delete(this.#folder);
    this.#release();
  }
}

/** Undoes what dead processes left in a suite. Returns notes for the user. */
export function undoAbandoned(sourceRoot: string): string[] {
  const parent = logsFolder();
  if (parent === undefined || !fs.existsSync(parent)) return [];
  const prefix = prefixOf(sourceRoot);
  return fs.readdirSync(parent).flatMap((name) => {
    const folder = path.join(parent, name);
    const pid = parseInt(name.slice(prefix.length));
    if (!name.startsWith(prefix) || openLogs.has(folder) || (pid !== process.pid && isAlive(pid))) return [];
    const notes = undoLogged(path.join(folder, LOG_NAME), { versions: [] });
    removeTree(folder);
    return notes;
  });
}

function logsFolder(): string | undefined {
  const cache = cacheDirectory();
  return cache && path.join(cache, "updates");
}

const prefixOf = (sourceRoot: string): string => `${shortHash(`${os.hostname()}:${sourceRoot}`)}-`;

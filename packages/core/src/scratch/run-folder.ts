import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { errorCode, isAlive, removeTree, shortHash } from "@tslit/base";

/** In the folder of a run that has ended and left files to look at. */
const ENDED = ".ended";
/** A process on another machine cannot be asked whether it lives, so its folder is left alone for this long. */
const OTHER_HOST_MS = 24 * 3_600_000;

/**
 * A folder named PREFIX + HOST-PID-RANDOM, by which runs of one suite know of each other. A run makes its own before it
 * looks for others, so of two that start together at least one sees the other. It removes those of runs that have ended.
 */
export class RunFolder {
  readonly path: string;
  /** No other run was going on when this one began. */
  readonly isAlone: boolean;
  readonly #hasMadeParent: boolean;

  constructor(parent: string, prefix: string) {
    const host = shortHash(os.hostname());
    this.#hasMadeParent = fs.mkdirSync(parent, { recursive: true }) !== undefined;
    this.path = fs.mkdtempSync(path.join(parent, `${prefix}${host}-${process.pid}-`));
    this.isAlone = true;
    for (const name of fs.readdirSync(parent)) {
      const owner = name.startsWith(prefix) && /^(\w{8})-(\d+)-\w{6}$/.exec(name.slice(prefix.length));
      const folder = owner && path.join(parent, name);
      const stats = folder && folder !== this.path && fs.lstatSync(folder, { throwIfNoEntry: false });
      if (!stats) continue;
      const mayRun = owner[1] === host ? isAlive(Number(owner[2])) : Date.now() - stats.mtimeMs < OTHER_HOST_MS;
      if (mayRun && !fs.existsSync(path.join(folder, ENDED))) this.isAlone = false;
      else if (stats.uid === (process.getuid?.() ?? stats.uid)) tidy(() => removeTree(folder));
    }
  }

  /** What is in the folder stays until the next run. */
  close(): void {
    tidy(() => {
      if (fs.readdirSync(this.path).length > 0) return fs.writeFileSync(path.join(this.path, ENDED), "");
      fs.rmdirSync(this.path);
      if (this.#hasMadeParent) fs.rmdirSync(path.dirname(this.path));
    });
  }
}

/** No verdict depends on such work, and what it leaves is removed by a later run. */
export function tidy(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
  }
}

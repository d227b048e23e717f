/** An editor's save or a build is several events; they are one change once none has come for this long. */
const SETTLE_MS = 100;

/** `files` says of each whether it is new. */
export type Request =
  { readonly kind: "all" | "failed" } | { readonly kind: "changed"; readonly files: ReadonlyMap<string, boolean> };

/** Gathers keys and changes while a run is under way, and hands them on one request at a time. */
export class Requests {
  #key: "all" | "failed" | undefined;
  #changed = new Map<string, boolean>();
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;
  #wake: (() => void) | undefined;

  ask(kind: "all" | "failed"): void {
    this.#key = kind;
    this.#wake?.();
  }

  changed(file: string, isNew: boolean): void {
    if (!this.#changed.has(file)) this.#changed.set(file, isNew);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#wake?.();
    }, SETTLE_MS);
  }

  close(): void {
    this.#isClosed = true;
    this.#wake?.();
  }

  /** Undefined once it is closed. */
  async next(): Promise<Request | undefined> {
    while (!this.#isClosed) {
      const [kind, files] = [this.#key, this.#changed];
      this.#key = undefined;
      if (kind) return { kind };
      if (files.size > 0 && this.#timer === undefined) {
        this.#changed = new Map();
        return { kind: "changed", files };
      }
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    return undefined;
  }
}

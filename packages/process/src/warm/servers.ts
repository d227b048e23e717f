import path from "node:path";

/** The table of servers that all threads share, in native/client-table.c. A server is known by its process group. */
export interface Servers {
  /** Gives the number of a new run, or 0 if too many are open. All runs' servers stay within that much memory. */
  open(maxBytes: number): number;
  /** Ends the run's servers and waits for them. No other starts afterwards. */
  close(run: number): void;
  /** Gives the group of a new server, or of one with this key that is still starting, or a negative errno. */
  start(
    run: number,
    key: string,
    names: string,
    argv: readonly (string | null)[],
    env: readonly (string | null)[],
    cwd: string,
  ): number;
  /** Ends the servers that have this text in their `names`, and waits for them. */
  release(run: number, name: string): void;
  /**
   * Gives the length of a starting server's report, which only one caller gets, who must then call `admit`.
   * 0 if it is still starting, and -1 if that is over.
   */
  report(group: number, waitMs: number, text: Buffer): number;
  /** Has the server swap this part of a file for a copy in huge pages. Servers that give one key share the copy. */
  share(
    run: number,
    group: number,
    key: string,
    file: string,
    offset: number,
    length: number,
    address: number,
    isCode: boolean,
  ): void;
  /** Puts the server to work. Ends it instead if `bytes` is negative or more than is left. */
  admit(group: number, bytes: number): boolean;
  /** Gives the pid of a new child of this process, or one of `ANSWERS` and a reason. */
  launch(
    run: number,
    key: string,
    argumentCount: number,
    text: Buffer,
    textBytes: number,
    cwd: string,
    standardDescriptors: Int32Array,
    startsSession: boolean,
    reason: Buffer,
  ): number;
}

export const ANSWERS = {
  noServer: 0,
  /** The servers with this key found something else before main than this launch would. */
  otherWorld: -1,
  /** A file has changed or the server did not answer, and it has been ended. */
  stale: -2,
  /** No other server would do better. */
  declined: -3,
} as const;

export const REPORT_BYTES = 512;

export async function loadServers(native: string): Promise<Servers> {
  const { default: koffi } = await import("koffi");
  const library = koffi.load(path.join(native, "client.so"));
  return {
    open: library.func("int warm_open(int64_t)"),
    close: library.func("void warm_close(int)"),
    start: library.func("int warm_start(int, str, str, const char **, const char **, str)"),
    release: library.func("void warm_release(int, str)"),
    report: library.func("int warm_report(int, int, void *)"),
    share: library.func("void warm_share(int, int, str, str, uint64_t, uint64_t, uint64_t, bool)"),
    admit: library.func("bool warm_admit(int, int64_t)"),
    launch: library.func("int warm_launch(int, str, int, void *, size_t, str, void *, bool, void *)"),
  };
}

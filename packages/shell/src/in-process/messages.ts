// What a worker and a command's processes say to each other.
//
// A host is a Node process that has loaded one command's module and serves call after call. It reads each call from
// its standard input, as a length of four bytes and then V8's serialization. It ends a call in one of two ways: it
// exits, or it writes the end mark and a line of JSON, a `CommandReply`, to both of its outputs.
import type { Environment } from "@tslit/process";

export interface CommandCall {
  readonly args: readonly string[];
  readonly env: Environment;
  readonly cwd: string;
  readonly input: Uint8Array;
  readonly mergesStderr: boolean;
}

export interface CommandReply {
  readonly status: number;
  readonly readAtLoad: ReadAtLoad;
}

/** What the module looked at as it loaded. It may have kept that, so it can serve only calls in which it is the same. */
export interface ReadAtLoad {
  readonly cwd: boolean;
  readonly variableNames: boolean;
  readonly variables: readonly string[];
}

/** A line of JSON in the file that TSLIT_COMMAND_REPORT names. It reaches the worker whoever started the process. */
export interface CommandReport {
  readonly module: string;
  /** The module is at fault, so its status is no verdict on the test's input. */
  readonly fault?: string;
  /** What the module has imported. A process reports this only if the file exists already. */
  readonly files?: readonly string[];
}

import fs from "node:fs";
import { constants } from "node:os";
import path from "node:path";
import { reasonFor, systemError } from "../system/errors.ts";
import type { Launch } from "../programs/launch.ts";
import { coldReasonForFile, coldReasonForLaunch } from "./cold-reasons.ts";
import type { WarmPlan } from "./plan.ts";
import { largeRangesOf, ownBytesOf } from "./server-memory.ts";
import { REPORT_BYTES, type Servers } from "./servers.ts";
import { namesOfProgram } from "./written-programs.ts";

/** The longest that the thread stays in the kernel. */
const BLOCK_MS = 10;
/** The loader and malloc read these before any code of ours runs. */
const LOADER_VARIABLE = /^(LD|GLIBC|MALLOC)_/;
/** Copying a large library into huge pages takes what about fifty launches gain from it. */
const LEAST_TESTS_FOR_HUGE_PAGES = 100;
/** A server that is started with this many arguments takes any smaller number too, or refuses with `COUNTS_ARGUMENTS`. */
const ANY_COUNT = 509;
export const COUNTS_ARGUMENTS = "it may count its arguments before main";

/** A server that waits for `admitServer` or `dropServer`. */
interface Ready {
  readonly kind: "ready";
  readonly group: number;
  readonly pid: number;
  /** What the program takes to reach main. */
  readonly startMs: number;
}

export type Start =
  | Ready
  /** Another thread has seen this start to its end. */
  | { readonly kind: "settled" }
  /** The program cannot be served. */
  | { readonly kind: "refused"; readonly reason: string }
  /** It may be another time. */
  | { readonly kind: "put-off"; readonly reason: string };

/**
 * What a launch must share with its server, besides what the server checks for itself. The names of the variables
 * are here because code before main can learn them unseen.
 */
export function serverKey(launch: Launch, countsArguments: boolean): string {
  const { executable, argv, env } = launch;
  const names = Object.keys(env);
  const loaderVariables = names.filter((name) => LOADER_VARIABLE.test(name)).map((name) => [name, env[name]]);
  return JSON.stringify([executable, argv[0], countFor(launch, countsArguments), names, loaderVariables]);
}

function countFor({ argv }: Launch, countsArguments: boolean): number {
  return countsArguments ? argv.length : Math.max(argv.length, ANY_COUNT);
}

export function variablesOf({ env }: Launch): string[] {
  return Object.entries(env).map(([name, value]) => `${name}=${value}`);
}

/** Starts a server, or joins a start that is under way, and waits for as long as `mayWait` says. */
export async function startServer(
  servers: Servers,
  { run, native }: Pick<WarmPlan, "run" | "native">,
  launch: Launch,
  countsArguments: boolean,
  mayWait: () => boolean,
): Promise<Start> {
  const { executable, argv, cwd } = launch;
  const tracer = path.join(native, "tracer");
  const coldReason = coldReasonForLaunch(launch) ?? coldReasonForFile(executable, tracer);
  if (coldReason) return { kind: "refused", reason: coldReason };
  const words = [
    tracer,
    path.join(native, "server.so"),
    executable,
    argv[0]!,
    String(countFor(launch, countsArguments)),
    null,
  ];
  const key = serverKey(launch, countsArguments);
  const group = servers.start(run, key, namesOfProgram(executable), words, [...variablesOf(launch), null], cwd);
  if (group < 0) return { kind: "put-off", reason: explain(-group) };

  const text = Buffer.alloc(REPORT_BYTES);
  let length: number;
  while ((length = servers.report(group, BLOCK_MS, text)) === 0) {
    if (!mayWait()) return { kind: "put-off", reason: "its server was still starting" };
    await new Promise(setImmediate);
  }
  if (length < 0) return { kind: "settled" };
  const [word, ...rest] = text.toString("utf8", 0, length).split(" ");
  if (word === "ready")
    return {
      kind: "ready",
      group,
      pid: Number(rest[0]),
      startMs: Number(rest[1]) / 1000,
    };
  dropServer(servers, group);
  return { kind: "refused", reason: rest.join(" ") };
}

/** False if there is no room for it. */
export function admitServer(servers: Servers, plan: WarmPlan, { group, pid }: Ready): boolean {
  try {
    for (const { file, offset, length, address, isCode } of plan.testCount >= LEAST_TESTS_FOR_HUGE_PAGES
      ? largeRangesOf(pid)
      : []) {
      // If this is no longer the file that the server mapped, the server is stale and serves nothing.
      const { dev, ino, ctimeNs } = fs.statSync(file, { bigint: true });
      servers.share(plan.run, group, [dev, ino, ctimeNs, offset, length].join(), file, offset, length, address, isCode);
    }
    return servers.admit(group, ownBytesOf(pid));
  } catch {
    dropServer(servers, group);
    return false;
  }
}

export function dropServer(servers: Servers, group: number): void {
  servers.admit(group, -1);
}

function explain(errno: number): string {
  if (errno === constants.errno.ENOSPC) return "there were too many servers";
  if (errno === constants.errno.EMLINK) return "";
  if (errno === constants.errno.ECANCELED) return "warm launches had been turned off";
  return `its server could not start: ${reasonFor(systemError(errno))}`;
}

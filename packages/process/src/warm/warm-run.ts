import os from "node:os";
import type { Launch } from "../programs/launch.ts";
import { buildNative } from "./build-native.ts";
import { loadServers } from "./servers.ts";
import { dropServer, startServer } from "./start-server.ts";

const MAX_BYTES = 1 << 30;
const SHARE_OF_MEMORY = 1 / 8;
const MEASURE_WAIT_MS = 2000;

/** The servers of one run, as the main thread sees them. */
export interface WarmRun {
  readonly run: number;
  readonly native: string;
  /** What the program takes to reach main, if it could launch warm. It gets no further than that. */
  measureStartMs(launch: Launch): Promise<number | undefined>;
  /** Ends the servers. Whatever is launched after that runs cold. */
  close(): void;
}

/** Throws the reason if there can be no warm launches here. `env` is for the compiler. */
export async function openWarmRun(env: NodeJS.ProcessEnv): Promise<WarmRun> {
  if (process.platform !== "linux" || !["x64", "arm64"].includes(process.arch))
    throw new Error("they need Linux on x86-64 or ARM64");
  if (process.env.TSLIT_LAUNCHER === "execa") throw new Error("TSLIT_LAUNCHER is execa");
  await requireGlibc();
  const native = await buildNative(env);
  const servers = await loadServers(native);
  const memoryBytes = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  const run = servers.open(Math.floor(Math.min(MAX_BYTES, memoryBytes * SHARE_OF_MEMORY)));
  if (run === 0) throw new Error("too many other runs in this process use them");
  return {
    run,
    native,
    async measureStartMs(launch) {
      const untilMs = performance.now() + MEASURE_WAIT_MS;
      const start = await startServer(servers, { run, native }, launch, true, () => performance.now() < untilMs);
      if (start.kind !== "ready") return undefined;
      dropServer(servers, start.group);
      return start.startMs;
    },
    close: () => servers.close(run),
  };
}

async function requireGlibc(): Promise<void> {
  const { default: koffi } = await import("koffi").catch(() => {
    throw new Error("they need the optional package koffi, which does not load");
  });
  let version = "0.0";
  try {
    version = koffi.load(null).func("str gnu_get_libc_version()")() as string;
  } catch {
    // Another C library.
  }
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major * 1000 + minor < 2034) throw new Error("they need glibc 2.34 or later");
}

// For tests that act on tslit while it runs. They wait for events, never for an amount of time.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { bin, cleanEnvironment } from "./project.ts";

const GIVE_UP_MS = 120_000;

const children = [];
afterAll(() => children.forEach((child) => child.kill("SIGKILL")));

/** Starts tslit. `output` grows with its stdout and stderr, and `ended` gives its exit status. */
export function start(cwd, args, env) {
  const child = spawn(process.execPath, [bin("tslit"), ...args], { cwd, env: cleanEnvironment(env) });
  children.push(child);
  const running = { child, output: "", ended: once(child, "close").then(([status, signal]) => status ?? signal) };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (running.output += text));
  return running;
}

export async function until(condition, describe = () => String(condition)) {
  for (const startedAt = Date.now(); !condition(); await sleep(10)) {
    if (Date.now() - startedAt > GIVE_UP_MS) throw new Error(`gave up waiting: ${describe()}`);
  }
}

/** Waits for a test to write a process id to `file`. */
export async function pidIn(file) {
  await until(() => fs.existsSync(file) && fs.readFileSync(file, "utf8").endsWith("\n"));
  return Number(fs.readFileSync(file, "utf8"));
}

/** A zombie is not alive: in a container there may be nobody to collect it. */
export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

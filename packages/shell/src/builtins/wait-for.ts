// command = "wait-for" ["--timeout=" seconds] ( ["-s"] file | file text | "--port=" number )
import fs from "node:fs";
import { sleep } from "@tslit/base";
import { isSystemError, resources, locate, readRegularFile } from "@tslit/process";
import { ShellError } from "../state/shell-error.ts";
import type { ShellState } from "../state/shell-state.ts";
import { describeJobEnd } from "../state/job-names.ts";
import { BuiltinFailure, type Prepare } from "./builtin.ts";
import { parseOptions } from "./options.ts";

const DEFAULT_SECONDS = 60;
const MAX_PAUSE_MS = 20;
const CONNECT_MS = 1000;
const LAST_PORT = 65535;
const USAGE = "usage: wait-for [--timeout=SECONDS] FILE [TEXT], or -s FILE, or --port=NUMBER";

interface Condition {
  /** Completes "waited for ...". */
  readonly wanted: string;
  holds(): boolean | Promise<boolean>;
}

/** Waits until a server is ready, and gives up as soon as the job that should get there has ended. */
export const waitFor: Prepare =
  (args) =>
  async ({ shell, findings }) => {
    const { condition, seconds } = readArguments(args, shell.cwd);
    const deadlineMs = performance.now() + seconds * 1000;
    for (let pauseMs = 1; ; pauseMs = Math.min(pauseMs + 1, MAX_PAUSE_MS)) {
      // Asked first, since a job may get there with its last breath.
      const obstacle = performance.now() > deadlineMs ? `the limit of ${seconds} s was reached` : endOfJobs(shell);
      if (await condition.holds()) return 0;
      if (resources.isStopping || shell.job?.ending.aborted) return 1;
      if (obstacle !== undefined) {
        findings.reason = `it waited for ${condition.wanted}, but ${obstacle}`;
        findings.cause = shell.jobs.findLast((job) => !job.isCollected && !job.wasSignalled)?.result?.failure;
        throw new BuiltinFailure(`wait-for: waited for ${condition.wanted}, but ${obstacle}\n`);
      }
      await sleep(pauseMs);
    }
  };

/** Says so if the latest job has failed, or if there were jobs and none runs any more. */
function endOfJobs({ jobs, job: own }: ShellState): string | undefined {
  const open = jobs.filter((job) => job !== own && !job.isCollected);
  const latest = open.at(-1);
  if (latest?.result === undefined) return undefined;
  const hasFailed = latest.result.status !== 0 && !latest.wasSignalled;
  return hasFailed || (!own && open.every((job) => job.result)) ? describeJobEnd(latest, latest.result) : undefined;
}

function readArguments(args: readonly string[], cwd: string): { condition: Condition; seconds: number } {
  const parsed = parseOptions(args, ["-s"], ["--timeout", "--port"], true);
  if (parsed.misused) throw new ShellError(`wait-for: cannot read the option '${parsed.misused}'; ${USAGE}`);
  const options = new Map(parsed.options);
  const seconds = Number(options.get("--timeout") ?? DEFAULT_SECONDS);
  if (!(seconds > 0)) throw new ShellError(`wait-for: --timeout takes a number of seconds above 0; ${USAGE}`);
  const port = options.get("--port");
  const [name, text, ...extra] = parsed.operands;
  if (port !== undefined && name === undefined) return { condition: portCondition(port), seconds };
  if (port !== undefined || !name || extra.length > 0) throw new ShellError(`wait-for: ${USAGE}`);
  return { condition: fileCondition(name, locate(cwd, name), text ?? (options.has("-s") ? "" : undefined)), seconds };
}

function fileCondition(name: string, file: string, text: string | undefined): Condition {
  if (text === undefined) return { wanted: `${name} to exist`, holds: () => fs.existsSync(file) };
  const holds = (): boolean => {
    try {
      return readRegularFile(file)?.includes(text) === true;
    } catch (error) {
      if (isSystemError(error)) return false;
      throw error;
    }
  };
  return { wanted: `${text === "" ? "some text" : `'${text}'`} in ${name}`, holds };
}

function portCondition(word: string): Condition {
  const port = /^\s*\d+\s*$/.test(word) ? Number(word) : 0;
  if (port < 1 || port > LAST_PORT) throw new ShellError(`wait-for: --port takes 1 to ${LAST_PORT}, not '${word}'`);
  const holds = async (): Promise<boolean> => (await accepts("127.0.0.1", port)) || accepts("::1", port);
  return { wanted: `port ${port} of this machine to accept a connection`, holds };
}

async function accepts(host: string, port: number): Promise<boolean> {
  const { connect } = await import("node:net");
  const socket = connect({ host, port, timeout: CONNECT_MS });
  return new Promise<boolean>((resolve) => {
    // With nobody listening, the system may give our end that very port, and so connect it to itself.
    socket.on("connect", () => resolve(socket.localPort !== port));
    socket.on("error", () => resolve(false)).on("timeout", () => resolve(false));
  }).finally(() => socket.destroy());
}

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { removeTree, sleep, UserError } from "@tslit/base";
import type { Diagnose, RunRecord, RunSettings } from "@tslit/core";
import { quoteWord, runInForeground } from "@tslit/process";
import {
  callsIn,
  runScript,
  Secrets,
  STAND_IN_FILES,
  withWordsBefore,
  type CaughtLaunch,
  type Script,
} from "@tslit/shell";
import { debuggerCommand } from "./debuggers.ts";
import type { Target } from "./target.ts";

const POLL_MS = 25;

export interface DebugSession {
  readonly words: readonly string[];
  /** Undefined for a format that launches one program with no shell. */
  readonly target: Target | undefined;
  readonly secretVariables: readonly string[];
  readonly diagnose: Diagnose;
  /** Runs the test with these settings. */
  run(settings: Partial<RunSettings>): Promise<RunRecord>;
  /** Ends that run. */
  stop(): void;
}

/**
 * Runs the test with a stand-in for the target, and the debugger on what the stand-in has caught. The test goes no
 * further, since the program's output has gone to the user.
 */
export async function debugTarget(session: DebugSession): Promise<{ record: RunRecord; wasReached: boolean }> {
  const { target } = session;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tslit-debug-"));
  const standIn = [process.execPath, path.join(TSLIT_DIST_DIRECTORY, "bin", "stand-in.cjs"), folder];
  const ended = new AbortController();
  const settings: Partial<RunSettings> = target
    ? {
        commandPrefix: [],
        runScript: (script, ...control) => runScript(withStandIn(script, target, standIn), ...control),
      }
    : { commandPrefix: standIn };
  const running = session.run(settings);
  const end = (): void => ended.abort();
  const settled = running.then(end, end);
  let launch: CaughtLaunch | undefined;
  try {
    launch = await takeLaunch(path.join(folder, STAND_IN_FILES.launch), ended.signal);
    if (launch) await runDebugger(session, launch, path.join(folder, STAND_IN_FILES.input), ended.signal);
  } finally {
    if (!ended.signal.aborted) session.stop();
    await settled;
    removeTree(folder);
  }
  return { record: await running, wasReached: launch !== undefined };
}

/** The script ends with that line, and waits there if the program is a background job. */
function withStandIn(script: Script, target: Target, standIn: readonly string[]): Script {
  const index = script.lines.findIndex(({ line, label }) => line === target.line.line && label === target.line.label);
  const line = script.lines[index];
  const call = line && callsIn(line.text)[target.index];
  if (!call) return script;
  const text = withWordsBefore(line.text, call, standIn);
  const wait = call.isBackground ? [{ label: "debugger", text: ["wait"] }] : [];
  // A session, such as cram's, has its input ready-made, so bash runs the lines in its place.
  return { ...script, session: undefined, lines: [...script.lines.slice(0, index), { ...line, text }, ...wait] };
}

/** The file has the test's environment, so it does not stay. */
async function takeLaunch(file: string, signal: AbortSignal): Promise<CaughtLaunch | undefined> {
  while (!fs.existsSync(file) && !signal.aborted) await sleep(POLL_MS);
  if (signal.aborted) return undefined;
  const launch = JSON.parse(fs.readFileSync(file, "utf8")) as CaughtLaunch;
  fs.unlinkSync(file);
  return launch;
}

async function runDebugger(
  session: DebugSession,
  launch: CaughtLaunch,
  input: string,
  signal: AbortSignal,
): Promise<void> {
  const { words, target, secretVariables, diagnose } = session;
  const { argv, passesInputOn } = debuggerCommand(words, launch, input);
  const { size } = fs.statSync(input);
  const command = new Secrets({ secretVariables, env: launch.env }).hide(launch.argv.map(quoteWord).join(" "));
  const where = target?.line.line === undefined ? "" : ` line ${target.line.line}`;
  diagnose("note", `debugging${where} in ${launch.cwd}: ${command}${size > 0 ? ` < ${quoteWord(input)}` : ""}`);
  if (launch.isInputCut)
    diagnose("warning", `the program's input did not end, so it gets only the first ${size} bytes`);

  const stdin = passesInputOn && size > 0 ? fs.openSync(input, "r") : undefined;
  const umask = process.umask(launch.umask);
  try {
    const error = await runInForeground({ ...launch, executable: argv[0]!, argv }, { stdin, signal });
    if (error !== undefined) throw new UserError(`cannot start the debugger: ${error}`);
  } finally {
    process.umask(umask);
    if (stdin !== undefined) fs.closeSync(stdin);
  }
}

import fs from "node:fs";
import path from "node:path";
import { describeError, which } from "@tslit/base";
import {
  Capture,
  DEFAULT_PATH,
  EMPTY_SOURCE,
  loadWarmLauncher,
  running,
  runToEnd,
  sourceOf,
  Supervisor,
  UsageMeter,
  type ProgramEnding,
} from "@tslit/process";
import { withToolsOnPath } from "../in-process/tool-path.ts";
import { Secrets } from "../log/secrets.ts";
import { RECORDED_STDOUT_BYTES, type Script, type ScriptResult } from "../script.ts";
import { plainText } from "../syntax/render.ts";
import { activityOf } from "./activity.ts";
import { bashEnding } from "./bash-ending.ts";
import { bashSource } from "./bash-source.ts";
import { Guards } from "./guards.ts";
import { Progress } from "./progress.ts";
import { RecordedLines } from "./recorded-lines.ts";
import { BatchFile, withoutLinuxStarters } from "./windows-shell.ts";

/** Writes the script to `scriptPath` and runs it in bash, or where there is none in /bin/sh or Windows' cmd. */
export async function executeInBash(script: Script, scriptPath: string): Promise<ScriptResult> {
  const { cwd, record, session, commandPrefix = [] } = script;
  const meter = record?.usage ? new UsageMeter() : undefined;
  // bash starts cold, but this launcher makes way for a script that writes into a program that has a server.
  const supervisor = new Supervisor(meter, script.warm && (await loadWarmLauncher(script.warm)));
  const stdout = new Capture(record?.stdout ? RECORDED_STDOUT_BYTES : undefined);
  const stderr = new Capture();
  const searchPath = [script.env.PATH, process.env.PATH, DEFAULT_PATH].filter(Boolean).join(path.delimiter);
  const isWindows = process.platform === "win32";
  const found = which("bash", isWindows ? withoutLinuxStarters(searchPath) : searchPath, cwd);
  const bash = found ?? (isWindows ? "bash" : "/bin/sh");
  // Only bash can tell the output of one line from the next.
  const batch = isWindows && !found && !record?.lines ? new BatchFile(script, scriptPath) : undefined;
  const argv = [...commandPrefix, ...(session?.argv ?? (batch ? [batch.path] : [bash, scriptPath]))];
  const program = { argv, cwd, env: withToolsOnPath(script.env, script) };
  const lines = record?.lines ? new RecordedLines(script) : undefined;
  const guards = new Guards(
    scriptPath,
    script.lines.map(({ text }) => plainText(text)).join("\n"),
    lines !== undefined,
  );
  const progress = new Progress(script, scriptPath, stderr);
  const stdin = session ? sourceOf(session.input) : EMPTY_SOURCE;
  const streams = { stdin, stdout: lines?.stdout ?? stdout, stderr: lines?.stderr ?? progress };
  running.describe = () => activityOf(script, progress.current, stdout, stderr, lines);
  const source = (): string =>
    supervisor.tagForBash() + (lines?.source(guards) ?? bashSource(script, progress, guards));
  const ending =
    writeSources(session ? {} : (batch?.sources() ?? { [scriptPath]: source() }), scriptPath) ??
    (await runToEnd(program, streams, supervisor));

  const { hide, hideInCommand } = new Secrets(script);
  const rawTrace = ending.kind === "not-started" ? `${ending.message}\n` : stderr.text();
  const trace = script.secretVariables?.length ? hide(rawTrace).replace(/^\+.*/gm, hideInCommand) : rawTrace;
  const output = hide(stdout.text());
  const noted = guards.takeFault();
  const fault =
    noted?.kind === "pipeline" || noted?.kind === "job"
      ? noted
      : noted && { ...noted, words: noted.words.map(hideInCommand) };
  const judged = bashEnding(ending, script, {
    ...(lines ? {} : (batch ?? progress).finish()),
    fault,
    stdout: output,
    trace,
  });
  return {
    ...judged,
    transcript: output,
    stderrTranscript: trace,
    notes: supervisor.notes,
    ...(script.warm && { warmLaunches: [{ program: "bash", reason: script.warm.coldBecause }] }),
    ...(meter && { usage: meter.read() }),
    ...(record?.stdout && { stdout: stdout.text() }),
    ...(record?.programs && { programs: [bash, ...tracedPrograms(rawTrace, script)] }),
    ...(await lines?.finish(judged.ending, fault)),
  };
}

/** Undefined if they were written. */
function writeSources(sources: Record<string, string>, scriptPath: string): ProgramEnding | undefined {
  try {
    fs.mkdirSync(path.dirname(scriptPath), { recursive: true });
    for (const file in sources) fs.writeFileSync(file, sources[file]!);
    return undefined;
  } catch (error) {
    return { kind: "not-started", message: `cannot write ${scriptPath}: ${describeError(error)}` };
  }
}

/** The programs that the trace names. */
function tracedPrograms(trace: string, { env, cwd }: Script): string[] {
  const names = new Set([...trace.matchAll(/^\++ (?:'([^'\n]+)'|(\S+))/gm)].map((match) => match[1] ?? match[2]!));
  return [...names].flatMap((name) => which(name, env.PATH ?? DEFAULT_PATH, cwd) ?? []);
}

import { Capture, loadWarmLauncher, running, Supervisor, UsageMeter } from "@tslit/process";
import { LineRecorder } from "../log/line-recorder.ts";
import { Log } from "../log/log.ts";
import { Secrets } from "../log/secrets.ts";
import { RECORDED_STDOUT_BYTES, type Script, type ScriptResult } from "../script.ts";
import { initialState } from "../state/shell-state.ts";
import { Interpreter } from "./interpreter.ts";
import type { Session } from "./stage.ts";

/** Runs a script in the internal shell, on this thread. */
export async function executeScript(script: Script, onLog?: (entry: string) => void): Promise<ScriptResult> {
  const { record } = script;
  const meter = record?.usage ? new UsageMeter() : undefined;
  const warm = script.warm && (await loadWarmLauncher(script.warm));
  const session: Session = {
    script,
    state: initialState(script.cwd, script.env, script.expandVariables),
    supervisor: new Supervisor(meter, warm),
    programs: new Set(),
    secrets: new Secrets(script),
    streams:
      record?.stdout || record?.streams
        ? {
            stdout: new Capture(RECORDED_STDOUT_BYTES),
            stderr: record.streams ? new Capture(RECORDED_STDOUT_BYTES) : undefined,
          }
        : undefined,
    recorder: record?.lines ? new LineRecorder() : undefined,
  };
  const interpreter = new Interpreter(session, new Log(session.secrets, onLog));
  running.describe = () => interpreter.activity();
  const ending = await interpreter.run();
  await session.supervisor.finish();
  const { streams } = session;
  return {
    ending,
    transcript: interpreter.reporter.log.text(),
    stderrTranscript: "",
    notes: session.supervisor.notes,
    ...(interpreter.stoppedAt && { stoppedAt: interpreter.stoppedAt }),
    ...(warm?.launches.length && { warmLaunches: warm.launches }),
    ...(session.supervisor.frequentLaunches.length > 0 && { frequentLaunches: session.supervisor.frequentLaunches }),
    ...(meter && { usage: meter.read() }),
    ...(record?.stdout && { stdout: streams!.stdout.text() }),
    ...(record?.streams && { streams: { stdout: streams!.stdout.bytes(), stderr: streams!.stderr!.bytes() } }),
    ...(record?.programs && { programs: [...session.programs] }),
    ...(record?.commands && { commands: interpreter.reporter.records }),
    ...(session.recorder && { lines: session.recorder.records(script.lines.length) }),
  };
}

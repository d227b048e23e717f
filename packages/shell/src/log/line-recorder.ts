import fs from "node:fs";
import path from "node:path";
import { describeError } from "@tslit/base";
import { Capture, writeText, type Sink } from "@tslit/process";
import { RECORDED_STDOUT_BYTES, type LineRecord, type ScriptEnding, type ScriptLine } from "../script.ts";

/** For `record.lines`. It stands where a terminal would, and takes both streams of every command. */
export class LineRecorder implements Sink {
  private readonly finished: LineRecord[] = [];
  private output = new Capture(RECORDED_STDOUT_BYTES);
  private isRefused = false;

  write(chunk: Uint8Array): Promise<boolean> {
    return this.output.write(chunk);
  }

  /** Undefined if the script goes on, which it does after any status of a command that ran. */
  async record(line: ScriptLine, run: () => Promise<ScriptEnding | undefined>): Promise<ScriptEnding | undefined> {
    const ending = (line.file && this.save(line)) ?? (await run());
    const hasRun = ending?.kind === "failed" && ending.missingCommand === undefined && !this.isRefused;
    if (ending && !hasRun) return ending;
    this.endLine(hasRun ? ending.exitCode : 0);
    return undefined;
  }

  /** The shell could not run a command of the line. */
  refuse(reason: string): void {
    this.isRefused = true;
    void writeText(this, `${reason}\n`);
  }

  /** Adds the output of a background job. The byte between its head and its tail keeps it too long to pass for whole. */
  takeOver(job: LineRecorder): void {
    const { head, tail } = job.output.bytes();
    for (const chunk of tail ? [head, Buffer.of(0), tail] : [head]) void this.write(chunk);
  }

  endLine(status: number): void {
    this.finished.push({ status, ...this.output.bytes() });
    this.output = new Capture(RECORDED_STDOUT_BYTES);
  }

  /** A record past the last line holds the output of the jobs that nothing waited for. */
  records(lineCount: number): LineRecord[] {
    const rest = this.output.bytes();
    return this.finished.length < lineCount || rest.head.length > 0 ? [...this.finished, rest] : [...this.finished];
  }

  private save({ file, line }: ScriptLine): ScriptEnding | undefined {
    const { path: target, text, isExecutable } = file!;
    try {
      fs.mkdirSync(path.dirname(target), { recursive: true });
      fs.writeFileSync(target, text);
      if (isExecutable) fs.chmodSync(target, 0o755);
      return undefined;
    } catch (error) {
      this.refuse(`cannot write ${target}: ${describeError(error)}`);
      return { kind: "failed", exitCode: 1, line, unresolved: true };
    }
  }
}

import { resources } from "@tslit/process";
import type { CommandRecord, ScriptLine } from "../script.ts";
import type { Log } from "../log/log.ts";
import { hasLostReader, reasonOf } from "./failure.ts";
import type { Ran } from "./pipeline.ts";
import type { Stage } from "./stage.ts";

/** Of the output of a command that would have gone on for ever. */
const UNREAD_START = /^(?:[^\n]{0,200}\n){0,5}/;

/** What a script tells of the commands that it has run: the log, and records if it is asked for them. */
export class Reporter {
  readonly records: CommandRecord[] = [];
  private pipelineCount = 0;

  constructor(
    readonly log: Log,
    private readonly keepsRecords: boolean,
  ) {}

  /** `wasEnded` is for a job that was still running at the end of the script. */
  show(ran: Ran, wasStopped = resources.isStopping, wasEnded = false): void {
    for (const stage of ran.stages) {
      const { shown: command, status, findings } = stage;
      const stdout = stage.stdout.text();
      const hasFailed = status !== 0;
      const reason = hasFailed && !wasStopped && !wasEnded && isWorthANote(stage) ? reasonOf(stage, ran) : undefined;
      this.log.addCommand({
        command,
        status,
        wasStopped,
        wasEnded,
        stdout: hasFailed && stage.channel && stdout && hasLostReader(stage) ? startOf(stdout) : stdout,
        stderr: stage.stderr.text(),
        outputFiles: hasFailed ? ran.stages.flatMap((each) => each.outputFiles) : [],
        notes: hasFailed ? (findings.remarks ?? (reason === undefined ? undefined : [reason])) : undefined,
      });
    }
  }

  /** A job's records go to `index`, where the job started, so that the last ones are those that ended the script. */
  record({ line }: ScriptLine, { stages }: Ran, index?: number): void {
    if (!this.keepsRecords) return;
    const pipeline = this.pipelineCount++;
    const records = stages.map(({ resolved: { argv, env, negations }, cwd, ownStatus, findings }): CommandRecord => {
      const expectedStatus = negations.findLast((negation) => typeof negation === "number");
      return {
        line,
        pipeline,
        argv,
        cwd,
        env,
        negated: negations.filter((negation) => negation !== 0).length % 2 === 1,
        exitCode: ownStatus,
        ...(expectedStatus !== undefined && { expectedStatus }),
        ...(index !== undefined && { isBackground: true }),
        ...findings.inputs,
      };
    });
    this.records.splice(index ?? this.records.length, 0, ...records);
  }
}

/** lit's log says enough of a plain `not` that saw a success. */
function isWorthANote({ ownStatus, resolved: { negations } }: Stage): boolean {
  return negations.length === 0 || ownStatus < 0 || negations.some((negation) => typeof negation === "number");
}

function startOf(output: string): string {
  const start = UNREAD_START.exec(output)![0];
  return start.length === output.length ? output : `${start}[... the rest was not read, and is left out ...]\n`;
}

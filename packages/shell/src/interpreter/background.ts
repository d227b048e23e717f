import { resources } from "@tslit/process";
import { toolName } from "../builtins/table.ts";
import { describeJobEnd } from "../state/job-names.ts";
import { Job, type JobResult } from "../state/job.ts";
import type { ScriptLine } from "../script.ts";
import type { Pipeline } from "../syntax/tree.ts";
import { LineRecorder } from "../log/line-recorder.ts";
import { SHELL_ERROR_STATUS } from "../state/shell-error.ts";
import type { Reporter } from "./reporter.ts";
import { checkOf, shortName } from "./failure.ts";
import { runPipeline, type Ran, type Refusal } from "./pipeline.ts";
import type { Session } from "./stage.ts";

const CHECKS = ["FileCheck", "diff", "count"];

/** The background jobs of one script, from their start to the end of the script. */
export class Background {
  /** A command of a job that the shell could not run. That ends the script, as it does in the foreground. */
  refused: { readonly line: ScriptLine; readonly refusal: Refusal } | undefined;
  private readonly cutShort = new Set<Job>();
  /** The check that a job is to make, by name. */
  private readonly checks = new Map<Job, string | undefined>();

  constructor(
    private readonly session: Session,
    private readonly reporter: Reporter,
  ) {}

  async start(line: ScriptLine, pipelines: readonly Pipeline[]): Promise<void> {
    const { state } = this.session;
    const finished: { ran: Ran; wasStopped: boolean }[] = [];
    let recordIndex = this.reporter.records.length;
    const recorder = this.session.recorder && new LineRecorder();
    // The commands are shown when the job is collected, so that the log does not depend on timing.
    const job: Job = new Job(state.jobs.length + 1, line.line, () => {
      this.reporter.log.addJob(job);
      if (recorder) this.session.recorder!.takeOver(recorder);
      for (const { ran, wasStopped } of finished) {
        this.reporter.show(ran, wasStopped, this.cutShort.has(job));
        this.reporter.record(line, ran, recordIndex);
        recordIndex += ran.stages.length;
      }
    });
    const session = { ...this.session, recorder, state: { ...state, job } };
    state.jobs = [...state.jobs, job];
    state.status = 0;
    this.checks.set(job, checkAmong(pipelines));
    await job.start(async () => {
      let result!: JobResult;
      for (const pipeline of pipelines) {
        const { operator } = pipeline;
        if (operator !== ";" && operator === (result.status === 0 ? "||" : "&&")) continue;
        const ran = await runPipeline(pipeline, session);
        if (ran.kind === "refused") {
          if (!job.ending.aborted && !resources.isStopping) this.refused ??= { line, refusal: ran };
          return { status: SHELL_ERROR_STATUS, command: shortName(ran) };
        }
        finished.push({ ran, wasStopped: resources.isStopping });
        result = resultOf(ran);
        session.state.status = result.status;
        if (job.ending.aborted || resources.isStopping || (job.wasSignalled && result.status < 0)) break;
      }
      return result;
    });
  }

  /** Ends the jobs that still run. Warns of each that nothing waited for, if it failed by itself or has a check. */
  async finish(): Promise<void> {
    const open = this.session.state.jobs.filter((job) => !job.isCollected);
    for (const job of open) if (job.result === undefined) this.cutShort.add(job);
    await Promise.all(open.map((job) => job.end()));
    const { script, warnings } = this.session;
    for (const job of open) {
      const result = await job.collect();
      const place = `${script.file}:${job.line ?? 1}`;
      const check = this.checks.get(job);
      if (result.status !== 0 && !job.wasSignalled) {
        warnings.push(`${place}: ${describeJobEnd(job, result)}, and no 'wait' checked it`);
      } else if (check !== undefined) {
        warnings.push(
          `${place}: ${check} runs in a background job, so it checks nothing; add a 'wait', or remove the '&'`,
        );
      }
    }
  }
}

function checkAmong(pipelines: readonly Pipeline[]): string | undefined {
  const names = pipelines.flatMap(({ commands }) => commands.map(({ words }) => toolName(words[0]!.text, "always")));
  return CHECKS.find((name) => names.includes(name));
}

function resultOf({ decisive }: Ran): JobResult {
  const { status, findings } = decisive;
  const check = status === 0 ? undefined : checkOf(decisive);
  return { status, command: shortName(decisive), check, missingCommand: findings.missingCommand };
}

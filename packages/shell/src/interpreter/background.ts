import type { FailureLocation } from "@tslit/base";
import { resources } from "@tslit/process";
import { toolName } from "../builtins/table.ts";
import type { Place } from "../failure/command-failure.ts";
import { describeUncheckedJob, describeUnfinishedCheck } from "../failure/false-passes.ts";
import { describeJobEnd } from "../state/job-names.ts";
import { Job, type JobResult } from "../state/job.ts";
import type { Failed, ScriptLine } from "../script.ts";
import type { Pipeline } from "../syntax/tree.ts";
import { LineRecorder } from "../log/line-recorder.ts";
import { SHELL_ERROR_STATUS } from "../state/shell-error.ts";
import type { Reporter } from "./reporter.ts";
import { failureOf, shortName } from "./failure.ts";
import { runPipeline, type Ran, type Refusal } from "./pipeline.ts";
import type { Session } from "./stage.ts";

const CHECKS = ["FileCheck", "diff", "count"];
/** A job gets this long before the end of the script ends it, so that one that fails at once is seen to. */
const START_MS = 250;
const POLL_MS = 5;

/** The background jobs of one script, from their start to the end of the script. */
export class Background {
  /** A command of a job that the shell could not run. That ends the script, as it does in the foreground. */
  refused: { readonly line: ScriptLine; readonly refusal: Refusal } | undefined;
  private lastStartMs = 0;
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
    const recorder = this.session.recorder && new LineRecorder(() => !job.ending.aborted);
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
    this.lastStartMs = performance.now();
    this.checks.set(job, checkAmong(pipelines));
    await job.start(async () => {
      let result!: JobResult;
      for (const pipeline of pipelines) {
        const { operator } = pipeline;
        if (operator !== ";" && operator === (result.status === 0 ? "||" : "&&")) continue;
        const ran = await runPipeline(pipeline, session);
        if (ran.kind === "refused") {
          if (!job.ending.aborted && !resources.isStopping) this.refused ??= { line, refusal: ran };
          return { status: SHELL_ERROR_STATUS, command: shortName(ran.stage) };
        }
        finished.push({ ran, wasStopped: resources.isStopping });
        result = resultOf(ran, { file: session.script.file, line: line.line ?? 1 });
        session.state.status = result.status;
        if (job.ending.aborted || resources.isStopping || (job.wasSignalled && result.status < 0)) break;
      }
      return result;
    });
  }

  /** Ends the jobs that still run. Gives the first that nothing waited for, if it failed or left a check undone. */
  async finish(hasPassed: boolean): Promise<Failed | undefined> {
    const open = this.session.state.jobs.filter((job) => !job.isCollected);
    const isSettled = (job: Job): boolean => job.result !== undefined || job.wasSignalled;
    while (hasPassed && !open.every(isSettled) && performance.now() < this.lastStartMs + START_MS) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    for (const job of open) if (job.result === undefined) this.cutShort.add(job);
    const undone = open.find((job) => !isSettled(job) && this.checks.get(job) !== undefined);
    await Promise.all(open.map((job) => job.end()));
    for (const job of open) await job.collect();
    const failed = open.find((job) => job.result!.status !== 0 && !job.wasSignalled);
    const job = failed ?? undone;
    if (job === undefined) return undefined;
    const { line, result } = job;
    const place = { file: this.session.script.file, line: line ?? 1 };
    const failure: FailureLocation = failed
      ? { ...result!.failure, ...place, column: undefined, message: describeUncheckedJob(describeJobEnd(job, result!)) }
      : {
          ...place,
          kind: "malformed",
          message: describeUnfinishedCheck(this.checks.get(job)!),
        };
    return { kind: "failed", exitCode: failed ? result!.status : 1, line, failure };
  }
}

function checkAmong(pipelines: readonly Pipeline[]): string | undefined {
  const names = pipelines.flatMap(({ commands }) => commands.map(({ words }) => toolName(words[0]!.text, "always")));
  return CHECKS.find((name) => names.includes(name));
}

function resultOf(ran: Ran, place: Place): JobResult {
  const { status } = ran.decisive;
  return {
    status,
    command: shortName(ran.decisive),
    failure: status === 0 ? undefined : failureOf(ran, place).failure,
  };
}

import { EMPTY_SOURCE } from "@tslit/process";
import type { Pipeline } from "../syntax/tree.ts";
import { ShellError } from "../state/shell-error.ts";
import { standsInForBash } from "./resolve-as-bash.ts";
import { Stage, type Session } from "./stage.ts";

export type PipelineResult = Ran | Refusal;

export interface Ran {
  readonly kind: "ran";
  readonly stages: readonly Stage[];
  /** The stage whose status is the pipeline's. */
  readonly decisive: Stage;
}

export interface Refusal {
  readonly kind: "refused";
  readonly stage: Stage;
  readonly error: ShellError;
}

/** Runs the commands side by side. None starts unless all of them can be found and redirected. They are added to `stages`. */
export async function runPipeline(
  { commands, isInverted }: Pipeline,
  session: Session,
  stages: Stage[] = [],
): Promise<PipelineResult> {
  for (const [index, command] of commands.entries()) {
    const position = commands.length === 1 ? "alone" : index === commands.length - 1 ? "last" : "piped";
    const stage = new Stage(command, position, stages.at(-1)?.channel?.source ?? EMPTY_SOURCE, session);
    stages.push(stage);
    const refusal = await refusalFrom(stage.prepare(), stage);
    if (refusal) {
      for (const prepared of stages) prepared.close();
      return refusal;
    }
  }
  const programCount = stages.filter((stage) => stage.resolved.action.kind === "program").length;
  const hasThread = programCount === 1 && session.state.job === undefined && session.state.jobs.length === 0;
  const refusals = await Promise.all(stages.map((stage) => refusalFrom(stage.run(hasThread), stage)));
  if (standsInForBash(session.script)) for (const stage of stages) stage.breakIfUnread();
  const lastFailure = session.script.pipefail ? stages.findLast((stage) => stage.status !== 0) : undefined;
  const decisive = lastFailure ?? stages.at(-1)!;
  if (isInverted) decisive.status = Number(decisive.status === 0);
  return refusals.find(Boolean) ?? { kind: "ran", stages, decisive };
}

async function refusalFrom(step: Promise<void>, stage: Stage): Promise<Refusal | undefined> {
  try {
    await step;
    return undefined;
  } catch (error) {
    if (error instanceof ShellError) return { kind: "refused", stage, error };
    throw error;
  }
}

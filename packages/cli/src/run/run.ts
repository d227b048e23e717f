import { ModuleLoader, type RunEvent, type RunRecord } from "@tslit/core";
import { exitStatusOf } from "../exit-status.ts";
import * as library from "../library.ts";
import { withTests } from "./find-tests.ts";
import { resolveOptions, type RunOptions } from "./options.ts";
import { runTests } from "./run-tests.ts";
import { StopSwitch } from "./stop-switch.ts";

export interface RunControl {
  /** Gets each event as it happens. */
  readonly onEvent?: (event: RunEvent) => void;
  /** Ends the run early. What has finished is kept, and the rest is SKIPPED. */
  readonly signal?: AbortSignal;
}

export interface RunReport extends RunRecord {
  readonly events: readonly RunEvent[];
  /** What the command would have exited with. */
  readonly exitCode: number;
}

/** Runs tests without printing or exiting. Rejects with a UserError where the command would give a usage or config error. */
export async function run(options: RunOptions & RunControl): Promise<RunReport> {
  const resolved = resolveOptions(options);
  const events: RunEvent[] = [];
  const listenerErrors: unknown[] = [];
  const stops = new StopSwitch();
  const abort = (): void => stops.stop("aborted");
  const emit = (event: RunEvent): void => {
    events.push(event);
    try {
      options.onEvent?.(event);
    } catch (error) {
      listenerErrors.push(error);
      abort();
    }
  };
  if (options.signal?.aborted) abort();
  options.signal?.addEventListener("abort", abort);
  try {
    const record = await withTests(resolved, createModuleLoader(), emit, (discovery) =>
      runTests(discovery, resolved, emit, stops),
    );
    if (listenerErrors.length > 0) throw listenerErrors[0];
    return {
      ...record,
      events,
      exitCode: exitStatusOf(record, options),
    };
  } finally {
    options.signal?.removeEventListener("abort", abort);
  }
}

/** Loads the user's modules, with "tslit" meaning this running copy. */
export function createModuleLoader(): ModuleLoader {
  return new ModuleLoader({ ...library, run });
}

import { addTo, UserError } from "@tslit/base";
import type { ResolvedConfig, Test } from "../model.ts";
import type { RunSettings } from "../run-settings.ts";
import { describeException } from "../results/exception.ts";

/** What takes one slot of the pool: a test, or a batch of tests that share a config. */
export interface QueueEntry {
  readonly tests: readonly Test[];
  /** Its parallelism group. */
  readonly group: string | undefined;
  /** In the running order, from 0. */
  readonly place: number;
}

/** Keeps the tests' order: a batch comes where its earliest test was. */
export function planEntries(tests: readonly Test[], settings: RunSettings): QueueEntry[] {
  const batchable = new Map<ResolvedConfig, Test[]>();
  for (const test of tests) {
    // The tests of a batch share a process, and so its folder.
    if (!test.config.testFormat || !("batch" in test.config.testFormat) || test.config.isolate) continue;
    addTo(batchable, test.config, test);
  }
  const batchOf = new Map<Test, readonly Test[]>();
  for (const members of batchable.values()) {
    for (const batch of batchesOf(members, settings)) for (const test of batch) batchOf.set(test, batch);
  }

  // Built from the tests and not from the batches, so a format can neither lose a test nor run one twice.
  const entries: QueueEntry[] = [];
  const entriesOfBatch = new Map<readonly Test[], Map<string | undefined, Test[]>>();
  for (const test of tests) {
    const group = groupOf(test);
    const batch = batchOf.get(test);
    const open = batch && entriesOfBatch.get(batch)?.get(group);
    if (open) {
      open.push(test);
      continue;
    }
    const members = [test];
    entries.push({ tests: members, group, place: entries.length });
    if (batch)
      entriesOfBatch.set(
        batch,
        (entriesOfBatch.get(batch) ?? new Map<string | undefined, Test[]>()).set(group, members),
      );
  }
  return entries;
}

function batchesOf(tests: readonly Test[], settings: RunSettings): (readonly Test[])[] {
  const { config, suite } = tests[0]!;
  try {
    return config.testFormat && "batch" in config.testFormat ? [...config.testFormat.batch(tests, settings)] : [];
  } catch (error) {
    throw new UserError(`${suite.configPath}: the format's batch() failed: ${describeException(error)}`);
  }
}

function groupOf(test: Test): string | undefined {
  const group = test.config.parallelismGroup;
  try {
    return typeof group === "function" ? group(test) : group;
  } catch (error) {
    throw new UserError(
      `${test.suite.configPath}: parallelismGroup failed for '${test.name}': ${describeException(error)}`,
    );
  }
}

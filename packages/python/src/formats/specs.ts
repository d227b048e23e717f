import path from "node:path";
import { UserError } from "@tslit/base";
import type { ResolvedConfig, Suite, TestDirectory, TestSpec } from "@tslit/core";
import type { FoundTest } from "../protocol/format-messages.ts";

/** Turns the tests that Python formats find into core's. lit lets a format name a test as it likes, and two alike. */
export class Specs {
  /** For each name, the folder where it was found. */
  private readonly owners = new Map<Suite, Map<string, string>>();
  private readonly variants = new Map<ResolvedConfig, Map<string, ResolvedConfig>>();

  get hasAny(): boolean {
    return this.owners.size > 0;
  }

  of(tests: readonly FoundTest[], { suite, config, pathInSuite, sourcePath }: TestDirectory): TestSpec<number>[] {
    const owners = entryOf(this.owners, suite, () => new Map<string, string>());
    const nameStart = `${suite.name} :: ${pathInSuite && `${pathInSuite}/`}`;
    const lastCounts = new Map<string, number>();
    const given = new Set<string>();
    const isTaken = (name: string): boolean => given.has(name) || (owners.get(name) ?? pathInSuite) !== pathInSuite;
    return tests.map((test) => {
      let name = test.name;
      while (isTaken(name)) {
        lastCounts.set(test.name, (lastCounts.get(test.name) ?? 1) + 1);
        name = `${test.name}#${lastCounts.get(test.name)}`;
      }
      given.add(name);
      owners.set(name, pathInSuite);
      const spec = { file: test.file, data: test.handle, config: this.configOf(test, config) };
      const rest = name.slice(nameStart.length);
      if (name.startsWith(nameStart) && rest !== "" && !rest.startsWith("/")) return { ...spec, path: rest };
      return { ...spec, name, path: path.dirname(test.file) === sourcePath ? path.basename(test.file) : "." };
    });
  }

  /** What core reads of the test's own config. In lit it is the format that acts on `unsupported`, so core must not. */
  private configOf({ group, timeout }: FoundTest, config: ResolvedConfig): ResolvedConfig {
    const variants = entryOf(this.variants, config, () => new Map<string, ResolvedConfig>());
    return entryOf(variants, JSON.stringify([group, timeout]), () => ({
      ...config,
      unsupported: false,
      timeout: timeout ?? config.timeout,
      parallelismGroup: group ? groupFrom(group) : config.parallelismGroup,
    }));
  }
}

/** An exception counts only for a test that is to run. */
function groupFrom(answer: NonNullable<FoundTest["group"]>): ResolvedConfig["parallelismGroup"] {
  if ("group" in answer) return answer.group ?? undefined;
  return () => {
    throw new UserError(answer.error);
  };
}

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  if (!map.has(key)) map.set(key, create());
  return map.get(key)!;
}

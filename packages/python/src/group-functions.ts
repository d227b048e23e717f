import { UserError } from "@tslit/base";
import type { Config, Test } from "@tslit/core";
import { describeTest } from "./protocol/describe-test.ts";
import type { GroupAnswer } from "./protocol/format-messages.ts";
import type { PythonSide } from "./protocol/python-side.ts";
import type { GroupQuestion } from "./protocol/config-messages.ts";

/** Where a config got its function: its number in Python, and the file that was loading. */
interface Definition {
  readonly index: number;
  readonly file: string;
}

/** The `parallelism_group`s that are Python functions. The scheduler cannot wait for Python, so they are asked ahead. */
export class GroupFunctions {
  private readonly definitions = new Map<Config, Definition>();
  private readonly answers = new Map<string, GroupAnswer>();

  /** Gives what takes the place of the function. An exception counts only for a test that is to run. */
  add(config: Config, definition: Definition): (test: Test) => string | undefined {
    this.definitions.set(config, definition);
    return (test) => {
      const answer = this.answers.get(keyOf(test));
      if (answer && "error" in answer) throw new UserError(answer.error);
      return answer?.group ?? undefined;
    };
  }

  /** `indexOf` gives the number of a config that Python has. */
  async ask(
    tests: readonly Test[],
    python: PythonSide,
    indexOf: (config: Config) => number | undefined,
  ): Promise<void> {
    if (this.definitions.size === 0) return;
    const asked: Test[] = [];
    const questions: GroupQuestion[] = [];
    for (const test of tests) {
      const config = test.config as Config;
      const definition = typeof config.parallelismGroup === "function" && this.nearestDefinition(config);
      if (!definition) continue;
      const { index, file } = definition;
      const likeness = describeTest(test, await python.describeSuite(test.suite), indexOf(config) ?? index);
      asked.push(test);
      questions.push({ test: likeness, definer: index, definedIn: file });
    }
    if (questions.length === 0) return;
    const request = { type: "groups", file: questions[0]!.definedIn, tests: questions } as const;
    const { answers } = await python.ask<{ readonly answers: readonly GroupAnswer[] }>(request);
    answers.forEach((answer, at) => this.answers.set(keyOf(asked[at]!), answer));
  }

  private nearestDefinition(config: Config | undefined): Definition | undefined {
    return config && (this.definitions.get(config) ?? this.nearestDefinition(config.parent));
  }
}

function keyOf({ suite, pathInSuite }: Test): string {
  return `${suite.configPath}\0${pathInSuite}`;
}

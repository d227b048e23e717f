import path from "node:path";
import type { Config, ConfigHost, Test } from "@tslit/core";
import { UserError } from "@tslit/files";
import type { GroupAnswer } from "./process/messages.ts";
import type { PythonProcess } from "./process/python-process.ts";

/** Where a config got its function: its number in Python, and the file that was loading. */
interface Definition {
  readonly index: number;
  readonly file: string;
  readonly host: ConfigHost;
}

/** The `parallelism_group`s that are Python functions. The scheduler cannot wait for Python, so they are asked ahead. */
export class GroupFunctions {
  private readonly definitions = new Map<Config, Definition>();
  private readonly answers = new Map<string, GroupAnswer>();

  /** Gives what stands in for the function. An exception counts only for a test that is to run. */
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
    python: PythonProcess,
    tests: readonly Test[],
    indexOf: (config: Config) => number | undefined,
  ): Promise<void> {
    if (this.definitions.size === 0) return;
    const questions = tests.flatMap((test) => {
      const config = test.config as Config;
      const definition = typeof config.parallelismGroup === "function" && this.nearestDefinition(config);
      return definition ? [{ test, ...definition, index: indexOf(config) ?? definition.index }] : [];
    });
    if (questions.length === 0) return;
    const { file, host } = questions[0]!;
    python.send({
      type: "groups",
      file,
      tests: questions.map((each) => ({ index: each.index, defined_in: each.file, ...describeTest(each.test) })),
    });
    for (;;) {
      const reply = await python.receive<{ readonly answers: readonly GroupAnswer[] }>();
      if (reply.type === "diagnostic") host.diagnose(reply.level, reply.message);
      if (reply.type === "failed") throw new UserError(reply.message);
      if (reply.type === "done")
        return reply.answers.forEach((answer, at) => this.answers.set(keyOf(questions[at]!.test), answer));
    }
  }

  private nearestDefinition(config: Config | undefined): Definition | undefined {
    return config && (this.definitions.get(config) ?? this.nearestDefinition(config.parent));
  }
}

function keyOf({ suite, pathInSuite }: Test): string {
  return `${suite.configPath}\0${pathInSuite}`;
}

function describeTest({ suite: { name, sourceRoot, execRoot }, pathInSuite, sourcePath }: Test): object {
  return {
    suite: { name, source_root: sourceRoot, exec_root: execRoot },
    path: pathInSuite.split("/"),
    file: sourcePath === path.join(sourceRoot, pathInSuite) ? null : sourcePath,
  };
}

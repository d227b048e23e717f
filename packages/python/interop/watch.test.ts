import { project, writeFiles } from "../../e2e/support/project.ts";
import { start, until } from "../../e2e/support/running.ts";
import { LIT_PACKAGES, pythonConfig, SYSTEM_PATH } from "../support/python-suite.ts";

test("--watch follows a file that a config loads with load_config", async () => {
  const folder = project({
    "t/lit.cfg.py": pythonConfig("lit_config.load_config(config, os.path.dirname(__file__) + '/../common.py')"),
    "t/a.test": "RUN: %tool\n",
    "common.py": "config.substitutions.append(('%tool', 'true'))",
  });
  const run = start(folder, ["--watch", "--lit-package", LIT_PACKAGES[22], "t"], { PATH: SYSTEM_PATH });
  const shows = (text) =>
    until(
      () => run.output.includes(text),
      () => run.output,
    );
  await shows("None failing");
  writeFiles(folder, { "common.py": "config.substitutions.append(('%tool', 'false'))" });
  await shows("1 failing");
  run.child.stdin.write("q");
  expect(await run.ended).toBe(1);
});

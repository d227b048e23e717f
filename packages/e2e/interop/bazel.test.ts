import fs from "node:fs";
import path from "node:path";
import { execute, project, readFile, ROOT, writeFiles } from "../support/project.ts";

test("the example passes under Bazel in three shards, and a failure in any of them fails it", () => {
  // Bazel would download its coverage tools, so empty ones stand in.
  const folder = project({
    "coverage/WORKSPACE": "",
    "coverage/BUILD": ["lcov_merger", "coverage_report_generator"]
      .map((name) => `filegroup(name = "${name}", visibility = ["//visibility:public"])\n`)
      .join(""),
  });
  const workspace = path.join(folder, "examples/bazel");
  fs.cpSync(path.join(ROOT, "examples/bazel"), workspace, { recursive: true });
  fs.cpSync(TSLIT_DIST_DIRECTORY, path.join(folder, "dist"), { recursive: true });
  const offline = [
    "--experimental_repository_disable_download",
    `--override_repository=remote_coverage_tools=${folder}/coverage`,
  ];
  const bazelTest = (...args) =>
    execute(workspace, [
      "bazel",
      "--batch",
      `--output_user_root=${folder}/root`,
      "test",
      ...offline,
      "--test_output=errors",
      ...args,
      "//:suite",
    ]);
  const casesByShard = () =>
    [1, 2, 3].map(
      (shard) =>
        readFile(workspace, `bazel-testlogs/suite/shard_${shard}_of_3/test.xml`).match(
          /(?<=<testcase [^>]* name=")[^"]+/g,
        ) ?? [],
    );

  const passing = bazelTest();
  expect([passing.status, passing.stdout + passing.stderr]).toEqual([0, expect.stringContaining("PASSED")]);
  expect(casesByShard()).toEqual([["count.test", "upper.test"], ["missing.test"], ["product.test"]]);

  writeFiles(workspace, { "test/wrong.test": "RUN: false\n" });
  expect(bazelTest().status).toBe(3);
  expect(bazelTest("--test_filter=product").status).toBe(0);
  expect(casesByShard().flat()).toEqual(["product.test"]);
  execute(folder, ["chmod", "-R", "u+w", "root"]);
});

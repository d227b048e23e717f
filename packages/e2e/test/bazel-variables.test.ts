import { config, project, tslit } from "../support/project.ts";

const NAMES = [
  "RUNFILES_DIR",
  "RUNFILES_MANIFEST_FILE",
  "RUNFILES_MANIFEST_ONLY",
  "TEST_UNDECLARED_OUTPUTS_DIR",
  "COVERAGE_DIR",
  "TEST_TMPDIR",
  "TEST_RANDOM_SEED",
  "TZ",
];

test("what Bazel tells a test about its files reaches the commands", () => {
  const folder = project({
    "lit.cfg.ts": config(),
    "a.test": `RUN: printenv ${NAMES.join(" ")} | count ${NAMES.length}\n`,
  });
  const env = Object.fromEntries(NAMES.map((name) => [name, "1"]));
  expect(tslit(folder, ["-v", "."], { env }).stdout).toContain("PASS: s :: a.test");
});

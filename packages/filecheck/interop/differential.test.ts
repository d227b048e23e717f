// Compares exit status and stderr with LLVM's FileCheck. FILECHECK_CASES sets how many cases of each family
// to run, and FILECHECK_SEED which.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { LLVM_BIN, project, writeFiles } from "../../e2e/support/project.ts";
import { startFileCheck } from "../src/index.ts";
import { CASES, type Case } from "../support/cases.ts";

const numRuns = Number(process.env.FILECHECK_CASES ?? 100);
const seed = Number(process.env.FILECHECK_SEED ?? 1);
const folder = project();

test.each(Object.keys(CASES))("agrees with FileCheck 22 on random %s", (family) => {
  let compared = 0;
  for (const sample of fc.sample(CASES[family]!, { numRuns, seed, unbiased: true })) {
    writeFiles(folder, { check: sample.check, input: sample.input });
    const expected = runReference(sample);
    // It has no answer when it crashes or backtracks without end.
    if (expected.status === null) continue;
    // Later versions take a list after --check-prefix, and so do we.
    if (/check prefix must start.*: '.*,/.test(expected.stderr)) continue;
    // LLVM reports a fault in an --implicit-check-not and goes on. We stop there.
    const ours = runOurs(sample);
    if (ours.status === 2 && ours.stderr.startsWith("command line:")) {
      Object.assign(expected, { status: 2, stderr: expected.stderr.slice(0, ours.stderr.length) });
    }
    expect({ ...sample, ...ours }).toEqual({ ...sample, ...expected });
    compared++;
  }
  expect(compared).toBeGreaterThan(numRuns * 0.95);
});

function runReference({ args, input }: Case) {
  const { status, stderr } = spawnSync(path.join(LLVM_BIN, "FileCheck"), ["check", ...args], {
    argv0: "FileCheck",
    cwd: folder,
    env: { LLVM_DISABLE_SYMBOLIZATION: "1" },
    input,
    timeout: 5000,
  });
  return { status, stderr: stderr.toString("latin1") };
}

function runOurs({ args, input }: Case) {
  const readFile = (name: string) => fs.readFileSync(name && path.join(folder, name));
  const step = startFileCheck(["check", ...args], { programName: "FileCheck", env: {}, readFile });
  const outcome = step.kind === "finished" ? step.outcome : step.finish(Buffer.from(input));
  outcome.explain();
  return { status: outcome.exitCode, stderr: Buffer.from(outcome.stderr).toString("latin1") };
}

// With many quick tests, a worker is sent several at once. None of that may show in the results.
import fs from "node:fs";
import path from "node:path";
import { config, project, readFile, tslit, withReport } from "../support/project.ts";
import { pidIn, start } from "../support/running.ts";

const nameOf = (index) => `${String(index).padStart(3, "0")}.test`;
const QUICK = "RUN: echo %basename_t >> log\nRUN: echo %basename_t\n";

/** 300 quick tests that each add their name to "log", with others in place of some. */
function suite(others) {
  const files = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [nameOf(index), others[index] ?? QUICK]));
  return project({ "lit.cfg.ts": config(), ...files });
}

const logged = (folder) => readFile(folder, "log").trim().split("\n").sort();

test("each test runs once and gets its own verdict and log", () => {
  const folder = suite({
    40: "RUN: false\n",
    41: "REQUIRES: nothing\nRUN: false\n",
    70: "ALLOW_RETRIES: 1\nRUN: sh -c 'test -e flag || ! touch flag'\n",
    90: "RUN: seq 100000\n",
    120: "RUN: echo so-far\nRUN: cat /dev/zero > /dev/null\n",
    200: "RUN: sleep 1000\n",
  });
  const { codes, outputs } = withReport(tslit, folder, ["-j3", "--order=lexical", "--timeout=5", "."]);
  const others = {
    "040.test": "FAIL",
    "041.test": "UNSUPPORTED",
    "070.test": "FLAKYPASS",
    "120.test": "TIMEOUT",
    "200.test": "TIMEOUT",
  };
  expect(Object.fromEntries(Object.entries(codes).filter(([, code]) => code !== "PASS"))).toEqual(others);
  const quick = Object.keys(codes).filter((name) => !(name in others) && name !== "090.test");
  expect(logged(folder)).toEqual(quick);
  for (const name of quick) expect(new Set(outputs[name].match(/\d+\.test/g))).toEqual(new Set([name]));
  expect(outputs["090.test"]).toContain("| 100000\n");
  expect(outputs["120.test"]).toMatch(/^[^#]*# RUN: at line 1\necho so-far/);
});

test("tests that were sent with a slow one go to another worker", () => {
  const waits = "RUN: sh -c 'until grep -q 101.test log; do sleep 0.02; done'\n";
  expect(tslit(suite({ 100: waits }), ["-j2", "--order=lexical", "--timeout=100", "."]).status).toBe(0);
});

test("no more run at once than -j allows", () => {
  const counts = "RUN: touch running/%basename_t && sleep 0.01 && ls running > %t && rm running/%basename_t\n";
  const folder = suite(Array.from({ length: 100 }, () => counts));
  fs.mkdirSync(path.join(folder, "running"));
  const { report } = withReport(tslit, folder, ["-j3", "."]);
  const seen = fs
    .readdirSync(path.join(folder, "Output"))
    .map((name) => readFile(folder, `Output/${name}`).trim().split("\n").length);
  expect([seen.length, Math.max(...seen) <= 3]).toEqual([100, true]);
  expect(report.tests.filter((test) => test.tslit.worker > 2)).toEqual([]);
});

test("a signal keeps every pass, also those that the main thread had not yet heard of", async () => {
  const hangs = (file) => `RUN: sh -c 'echo $$ > ${file}; sleep 1000'\n`;
  const folder = suite({ 100: hangs("first"), 150: hangs("second") });
  const run = start(folder, ["-j2", "--order=lexical", "-o", "out.json", "."]);
  await Promise.all(["first", "second"].map((file) => pidIn(path.join(folder, file))));
  run.child.kill("SIGINT");
  expect(await run.ended).toBe(130);
  expect(JSON.parse(readFile(folder, "out.json")).tests.map((test) => `${test.code} ${test.name}`)).toEqual(
    logged(folder).map((name) => `PASS s :: ${name}`),
  );
});

import fs from "node:fs";
import { execute, project, readFile } from "../../../e2e/support/project.ts";
import { PROGRAM, tslitResults } from "../../support/program.ts";
import { litJson, notRun, result, run, shardsOf, toJson } from "../../support/runs.ts";

const [first, second] = shardsOf([result("a"), result("b", "FAIL")], 2);
const folder = project({
  "1": toJson(first),
  "-2.json": toJson(second),
  "good.json": toJson(run([result("a"), result("b")])),
  "slow.json": toJson(run([result("a", "PASS", { elapsedSeconds: 1.3 }), result("b")])),
  "lit.json": litJson([{ name: "s :: a", code: "PASS", output: "", elapsed: 1 }]),
  "stopped.json": toJson(run([result("a"), notRun("b", "SKIPPED")])),
  "quarantined.json": toJson(run([result("a", "FAIL", { isQuarantined: true })])),
  "flaky.json": toJson(run([result("a", "FLAKYPASS")])),
  "cut.json": toJson(first).slice(0, 99),
  "command.json": toJson(run([result("##[error]x", "FAIL")])),
  "many.json": toJson(run(Array.from({ length: 3000 }, (_, at) => result(`${at}`.padEnd(99, "x"), "FAIL")))),
});
const inShell = (script) => execute(folder, ["sh", "-c", script, "-", ...PROGRAM]);

test.each([
  ["merge good.json", 0, /Passed: 2 .*\n\nComplete: 2 tests/, /^$/],
  ["merge 1 -- -2.json", 1, /^Failed Tests \(1\):\n {2}s :: b\n.*^1 failure, 1 cause:/ms, /^$/],
  ["merge ./-2.json", 2, /s :: b/, /error: shard 1\/2 is missing/],
  ["merge lit.json", 0, /Passed: 1 .*\n$/, /warning: completeness cannot be checked.*lit\.json/],
  ["merge good.json -o all.xml", 0, /Complete/, /warning: all\.xml holds JSON.*convert/],
  ["convert 1 --format junit", 0, /failures="0"/, /^$/],
  ["compare good.json slow.json", 0, /0 regressions/, /^$/],
  ["compare good.json slow.json --metric elapsed", 1, /REGRESSED/, /^$/],
  ["compare good.json stopped.json", 2, /SKIPPED/, /stopped.json is not a whole run/],
  ["merge quarantined.json", 0, /Quarantined tests.*\n {2}s :: a \(FAIL\)/, /^$/],
  ["merge --fail-flaky flaky.json", 1, /Flaky tests.*\n {2}s :: a/, /^$/],
  ["history good.json flaky.json -- -2.json", 0, /^Newly failing.*s :: b.*Flaky.*s :: a/s, /^$/],
  ["compare --metric elapsed good.json slow.json --threshold 1 --threshold 50% --format csv", 0, /^kind,/, /^$/],
  ["compare good.json 1", 2, /Removed \(1\)/, /1 holds one shard/],
  ["convert lit.json --format junit -o -", 0, /<testcase /, /^$/],
  ["html slow.json --baseline good.json --min-seconds 0", 0, /^<!doctype html>.*REGRESSED/s, /^$/],
  ["merge --help", 0, /Exit status/, /^$/],
])("%s exits %i", (line, status, stdout, stderr) => {
  expect(tslitResults(folder, line.split(" "))).toMatchObject({
    status,
    stdout: expect.stringMatching(stdout),
    stderr: expect.stringMatching(stderr),
  });
});

test.each([
  ["", "name a command"],
  ["mrge good.json", "Did you mean merge?"],
  ["merge 1 cut.json -o never.json", "cut.json is truncated"],
  ["compare good.json slow.json --threshold=-1", "--threshold takes a number that is 0 or more, not '-1'"],
  ["compare good.json slow.json --metric sise", "no test has a numeric metric named 'sise'; there are: elapsed"],
  ["compare good.json", "the usage is: compare OLD NEW"],
  ["convert good.json --to junit", "Unknown argument: to"],
  ["convert good.json --format junit -o good.json", "will not replace good.json"],
  ["merge -o 1 ./-2.json", "will not replace 1, which holds a shard"],
  ["convert good.json -o out.txt", "say which report to write with --format"],
])("'%s' is an error of one line", (line, message) => {
  const { status, stdout, stderr } = tslitResults(folder, line.split(" ").filter(Boolean));
  expect([status, stdout, ...stderr.split("\n")]).toEqual([2, "", expect.stringContaining(message), ""]);
});

test("the JUnit report of a merge that lacks a shard has a failure", () => {
  tslitResults(folder, ["merge", "1", "-o", "part.json"]);
  expect(tslitResults(folder, ["convert", "part.json", "--format=junit"])).toMatchObject({
    stdout: expect.stringMatching(/name="incomplete run".*<failure.*shard 2\/2 is missing/s),
    stderr: expect.stringContaining("warning: part.json is not a whole run: shard 2/2 is missing"),
  });
});

test("the output's name implies its format", () => {
  tslitResults(folder, ["convert", "good.json", "-o", "out.XML"]);
  expect(readFile(folder, "out.XML")).toContain("<testsuites");
});

test("no name is a workflow command under GitHub Actions", () => {
  const { stdout } = tslitResults(folder, ["merge", "command.json"], { env: { GITHUB_ACTIONS: "true" } });
  expect(stdout).toContain("error]x");
  expect(stdout).not.toContain("##[");
});

test("'-' is standard input", () => {
  expect(inShell('cat ./-2.json | "$@" merge 1 -')).toMatchObject({ status: 1, stderr: "" });
});

test("a reader that stops early ends it quietly, with the tests' own status", () => {
  const { stdout, stderr } = inShell('{ "$@" merge many.json; echo "status $?" >&2; } | head -n 1');
  expect([stdout, stderr]).toEqual([`${"*".repeat(20)}\n`, "status 1\n"]);
});

(fs.existsSync("/dev/full") ? test : test.skip).each(["-o", ">"])("a full disk after %s is status 2", (redirect) => {
  expect(inShell(`"$@" merge good.json ${redirect} /dev/full`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cannot write .*: no space left on device\n$/),
  });
});

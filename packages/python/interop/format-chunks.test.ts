// A worker is handed many quick tests at once. Whatever happens in the middle of them, each runs once and gets its own result.
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { bin, execute, project, readFile } from "../../e2e/support/project.ts";
import { until } from "../support/processes.ts";
import { formatSuite, report, start, STATEMENTS, SYSTEM_PATH } from "../support/python-suite.ts";

const COUNT = 120;
const MIDDLE = 45;
const nameOf = (index) => `${String(index).padStart(3, "0")}.test`;
const NAMES = Array.from({ length: COUNT }, (_, index) => nameOf(index));

/** Each test notes that it began, prints its name, and then does what `special` has at its index. */
function suite(special = {}, more = "") {
  const text = (name, index) =>
    `with open("began", "a") as file: print("${name}", file=file)\nprint("${name}")\n${special[index] ?? ""}`;
  return project(formatSuite(STATEMENTS, Object.fromEntries(NAMES.map((name, i) => [name, text(name, i)])), more));
}

const began = (folder) => readFile(folder, "began").trim().split("\n");
const inOrder = (folder, args = [], options = {}) => report(folder, ["--order=lexical", "-j1", ...args], options);
const verdicts = (codeOf) => Object.fromEntries(NAMES.map((name, index) => [name, codeOf(index)]));

const KINDS = {
  passes: ["", "PASS"],
  fails: ['result = FAIL, ""', "FAIL"],
  "is skipped": ['result = UNSUPPORTED, ""', "UNSUPPORTED"],
  "fails as expected": ['test.xfails = ["*"]; result = FAIL, ""', "XFAIL"],
  "passes unexpectedly": ['test.xfails = ["*"]', "XPASS"],
  raises: ["1 / 0", "UNRESOLVED"],
  exits: ["sys.stdout.flush(); os._exit(0)", "UNRESOLVED"],
  "closes its output": ["sys.stdout.close()", "PASS"],
  "prints more than can be passed on": ['print("é" * 100000)', "PASS"],
};

test("in any mix of endings, each test runs once and has its own verdict and output", () => {
  const kind = fc.oneof(
    { arbitrary: fc.constant("passes"), weight: 8 },
    { arbitrary: fc.constantFrom(...Object.keys(KINDS)), weight: 1 },
  );
  const mixes = fc.array(kind, { minLength: COUNT, maxLength: COUNT });
  const holds = (kinds, workers) => {
    const folder = suite(kinds.map((each) => KINDS[each][0]));
    const { codes, outputs } = report(folder, [`-j${workers}`]);
    expect(codes).toEqual(verdicts((index) => KINDS[kinds[index]][1]));
    expect(began(folder).sort()).toEqual(NAMES);
    for (const name of NAMES) expect(outputs[name].match(/^\d+\.test$/gm)).toEqual([name]);
  };
  fc.assert(fc.property(mixes, fc.integer({ min: 1, max: 3 }), holds), { seed: 1, numRuns: 6, endOnFailure: true });
});

test("the file that passes are noted in is used, and is not left behind", () => {
  const temporary = project();
  const looks = 'assert b"tslit-progress" in subprocess.check_output(["ls", "-l", "/proc/%d/fd" % os.getpid()])';
  const { codes } = inOrder(suite({ [COUNT - 1]: looks }), [], { env: { TMPDIR: temporary } });
  expect(codes).toEqual(verdicts(() => "PASS"));
  expect(fs.readdirSync(temporary)).toEqual([]);
});

test("if a format closes that file, the tests go on one at a time", () => {
  const closes = `for name in os.listdir("/proc/self/fd"):
    if "tslit-progress" in os.path.realpath("/proc/self/fd/" + name): os.close(int(name))`;
  const folder = suite({ [MIDDLE]: closes });
  expect(inOrder(folder).codes).toEqual(verdicts(() => "PASS"));
  expect(began(folder)).toEqual(NAMES);
});

test("if a limit on the size of files leaves no room for that file, the tests go on one at a time", () => {
  const folder = suite();
  const command = ["bash", "-c", 'ulimit -f 200; exec "$@"', "bash", process.execPath, bin("tslit"), "-j1", "."];
  expect(execute(folder, command, { env: { PATH: SYSTEM_PATH } })).toMatchObject({ status: 0, stderr: "" });
  expect(began(folder).sort()).toEqual(NAMES);
});

test("a hang times out that test alone", () => {
  const folder = suite({ [MIDDLE]: "time.sleep(3600)" });
  expect(inOrder(folder, ["--timeout=2"]).codes).toEqual(verdicts((index) => (index === MIDDLE ? "TIMEOUT" : "PASS")));
  expect(began(folder)).toEqual(NAMES);
});

test("a slow test does not keep the ones behind it from another worker", () => {
  const folder = suite({ [MIDDLE]: `while len(open("began").readlines()) < ${COUNT}: time.sleep(0.01)` });
  expect(inOrder(folder, ["-j2"]).codes).toEqual(verdicts(() => "PASS"));
  expect(began(folder).sort()).toEqual(NAMES);
});

test.each(["fails", "passes unexpectedly"])("under --max-failures=1, nothing begins after a test that %s", (kind) => {
  const [text, code] = KINDS[kind];
  const folder = suite({ [MIDDLE]: text });
  const { codes } = inOrder(folder, ["--max-failures=1"]);
  expect(Object.values(codes)).toEqual([...Array(MIDDLE).fill("PASS"), code]);
  expect(began(folder)).toEqual(NAMES.slice(0, MIDDLE + 1));
});

test("an interruption keeps the passes before it, and nothing begins after it", async () => {
  const folder = suite({ [MIDDLE]: 'open("waiting", "w").close(); time.sleep(3600)' });
  const tslit = start(folder, ["--order=lexical", "-j1", "-o", "out.json"]);
  await until(() => fs.existsSync(path.join(folder, "waiting")));
  tslit.kill("SIGINT");
  await once(tslit, "exit");
  const codes = JSON.parse(readFile(folder, "out.json")).tests.map(({ code }) => code);
  expect(codes).toEqual(Array(MIDDLE).fill("PASS"));
  expect(began(folder)).toEqual(NAMES.slice(0, MIDDLE + 1));
});

test("the end of the process that loaded the configs keeps the passes before it, and passes nothing after", () => {
  const folder = suite({ [MIDDLE]: "os.kill(test.config.loader, 9); time.sleep(3600)" }, "config.loader = os.getpid()");
  expect(inOrder(folder).codes).toEqual(verdicts((index) => (index < MIDDLE ? "PASS" : "UNRESOLVED")));
});

import fs from "node:fs";
import { project, readFile, tslit, withReport } from "../support/project.ts";

const file = (...lines) => lines.map((line) => `  ${line}\n`).join("");
const reached = '$ touch "$TESTDIR/reached"';
const STOPPED = {
  "cd.t": file("$ cd none", reached),
  "cd-in-line.t": file('$ cd none; touch "$TESTDIR/reached"'),
  "cd-before-status.t": file("$ cd none && false", "[1]", reached),
  "cd-silenced.t": file("$ cd none 2>/dev/null", reached),
  "cd-silenced-in-line.t": file('$ cd none 2>/dev/null; touch "$TESTDIR/reached"'),
  "exit.t": file("$ exit 0", reached),
};

let folder, run;
beforeAll(() => {
  folder = project({
    "lit.cfg.ts": 'export default { name: "s", testFormat: "Cram", suffixes: [".t"] };',
    ...STOPPED,
    "new.t": file("$ echo $TESTDIR/a; pwd; printf b; false"),
    "own-names.t": file("$ printf() { :; }; IFS=1; set -u", "$ false", "[1]"),
    "hidden.t": file("$ exec >/dev/null; false"),
    "skip.t": file("$ exit 80"),
    "varies.t": file("$ echo same; echo $$"),
    "secret.t": file("$ echo $TOKEN"),
    "options/lit.local.cfg.ts":
      'import { cram } from "tslit"; export default { testFormat: cram({ shell: ["bash", "-u"], indent: 4 }) };',
    "options/bash.t": "  A comment.\n    $ echo {a,b} $TESTSHELL; [[ $- = *u* ]]\n    a b bash\n",
  });
  run = withReport(tslit, folder, ["--update-tests", "--pass-env=TOKEN", "."], { env: { TOKEN: "hunter2hunter2" } });
});

test.each(Object.keys(STOPPED))("%s ends there and fails, and is not updated", (name) => {
  expect([run.codes[name], readFile(folder, name)]).toEqual(["FAIL", STOPPED[name]]);
  expect(run.outputs[name]).toMatch(/\.t:1: (a 'cd' failed|the shell ended here)/);
  expect(fs.readdirSync(folder)).not.toContain("reached");
});

test("status 80 skips, a test's own names do no harm, and the options choose the shell and the indent", () => {
  expect(run.codes).toMatchObject({ "skip.t": "UNSUPPORTED", "own-names.t": "PASS", "options/bash.t": "PASS" });
});

test("a last command whose status is lost is not taken to have succeeded", () => {
  expect(readFile(folder, "hidden.t")).toBe(file("$ exec >/dev/null; false", "[1]"));
});

test("an update writes cram's syntax, with globs for paths", () => {
  expect(readFile(folder, "new.t")).toBe(
    file("$ echo $TESTDIR/a; pwd; printf b; false", "*/a (glob)", "*/new.t (glob)", "b (no-eol)", "[1]"),
  );
});

test("an update names the line that varies", () => {
  expect(run.stderr).toMatch(/not updated: its output differs from run to run: line 3 of varies.t would be ' {2}\d+'/);
});

test("a secret reaches neither the file nor the report", () => {
  expect(run.codes["secret.t"]).toBe("FAIL");
  expect(readFile(folder, "secret.t") + JSON.stringify(run.report) + run.stdout + run.stderr).not.toContain("hunter2");
});

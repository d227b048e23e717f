// The verdict that is reported for anything but a plain pass is the cold one.
import { readFile, writeFiles } from "../../support/project.ts";
import { run, suite } from "../../support/warm.ts";

/** The loader's list of libraries is one of the few places in which a warm launch shows. */
const IS_WARM = `#include <link.h>
int main(void) {
  for (struct link_map *each = _r_debug.r_map; each; each = each->l_next) if (strstr(each->l_name, "server.so")) return 0;
  return 1;
}`;

describe("a test that launched a program warm", () => {
  let folder, result;
  beforeAll(() => {
    folder = suite(
      { iswarm: IS_WARM, fine: "int main(void) {}" },
      {
        "fails-warm.test": "RUN: mkdir %t.folder\nRUN: not iswarm\n",
        "xfail-fails-warm.test": "RUN: not iswarm\nXFAIL: *\n",
        "xfail-passes-warm.test": "RUN: iswarm\nXFAIL: *\n",
        "fails.test": "RUN: echo >> fails.log\nRUN: not fine\n",
        "passes.test": "RUN: echo >> passes.log\nRUN: fine\n",
        "fails-cold.test": "RUN: echo >> cold.log\nRUN: false\n",
        "retries.test": "RUN: fine\nRUN: test -e %t || sh -c 'touch %t; false'\nALLOW_RETRIES: 1\n",
      },
    );
    result = run(folder, ["--warm=iswarm", "--warm=fine"]);
  });

  test("gets the verdict of its cold run, which starts without the warm run's files", () => {
    expect(result.codes).toEqual({
      "fails-warm.test": "PASS",
      "xfail-fails-warm.test": "XPASS",
      "xfail-passes-warm.test": "XFAIL",
      "fails.test": "FAIL",
      "passes.test": "PASS",
      "fails-cold.test": "FAIL",
      "retries.test": "FLAKYPASS",
    });
  });

  test("brings a warning that names the program if the two runs differ", () => {
    expect(result.stderr.match(/(?<=warning: s :: ).*? cold/g)).toEqual([
      "fails-warm.test failed with iswarm warm and passed cold",
      "xfail-fails-warm.test failed with iswarm warm and passed cold",
      "xfail-passes-warm.test passed with iswarm warm and failed cold",
    ]);
  });

  test("runs twice only if it fails", () => {
    expect(["fails", "passes", "cold"].map((name) => readFile(folder, `${name}.log`).length)).toEqual([2, 1, 1]);
  });

  test("runs once, and cold, if it failed the last time", () => {
    const { reasons } = run(folder, ["--warm=fine", "--filter=fails.test"]);
    expect([readFile(folder, "fails.log").length, reasons.fine]).toEqual([3, "its test failed in the last run"]);
  });
});

test("while most tests fail, the next ones run only once", () => {
  const tests = Array.from({ length: 300 }, (_, index) => [`${index}.test`, "RUN: not fine\n"]);
  const { warm, reasons } = run(suite({ fine: "int main(void) {}" }, Object.fromEntries(tests)), ["--warm=fine"]);
  expect(reasons).toEqual({ fine: "many tests were failing" });
  expect(warm.fine).toBeLessThan(300);
});

test("a script for bash runs warm, and is confirmed in the real bash", () => {
  const files = {
    "a.test": "RUN: iswarm\n",
    "b.test": "RUN: not iswarm\n",
    "c.test": "RUN: for n in 1; do not iswarm; done\n",
  };
  const folder = suite({ iswarm: IS_WARM }, files);
  const fields = 'name: "s", suffixes: [".test"], testFormat: shTest({ executeExternal: true })';
  writeFiles(folder, { "lit.cfg.ts": `import { shTest } from "tslit"; export default { ${fields} };` });
  const { status, stderr } = run(folder, ["--warm=iswarm"]);
  expect([status, stderr.match(/\w+\.test \w+ with/g)]).toEqual([0, ["b.test failed with"]]);
});

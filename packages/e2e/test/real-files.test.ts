import fs from "node:fs";
import path from "node:path";
import { fromUtf8 } from "@tslit/base";
import { bin, config, execute, project, tslit, withReport } from "../support/project.ts";

const SAVED_AS = {
  "a BOM": (text) => fromUtf8(Buffer.from(text), "utf-8-bom"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "UTF-16LE and CRLF": (text) => fromUtf8(Buffer.from(text.replaceAll("\n", "\r\n")), "utf-16le"),
  "UTF-16BE": (text) => fromUtf8(Buffer.from(text), "utf-16be"),
  "no final newline": (text) => text.trimEnd(),
};

test.each(Object.keys(SAVED_AS))("tests, configs and response files saved with %s give the same verdicts", (form) => {
  const files = {
    "lit.cfg.ts": config('substitutions: [["%word", "café"]]'),
    "args.rsp": "--filter-out\nleft-out\n.\n",
    "passes.test": "RUN: echo %word \\\nRUN:   au lait | FileCheck %s\nCHECK: café au lait{{$}}\n",
    "fails.test": "RUN: echo a | FileCheck %s\nCHECK: a\nCHECK: b\n",
    "xfails.test": "RUN: false\nXFAIL: *\n",
    "left-out.test": "RUN: false\n",
  };
  const folder = project(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, SAVED_AS[form](text)])));
  expect(withReport(tslit, folder, ["@args.rsp"]).codes).toEqual({
    "passes.test": "PASS",
    "fails.test": "FAIL",
    "xfails.test": "XFAIL",
  });
});

test.each(["C", "tr_TR.UTF-8", "de_DE.ISO-8859-1"])(
  "Latin-1 bytes in a comment and a check work under the locale %s",
  (locale) => {
    const text = "caf\xe9\nRUN: printf 'caf\\351\\n' | FileCheck %s\nCHECK: caf\xe9\nCHECK-NOT: caf\n";
    const folder = project({ "lit.cfg.ts": config(), "I.test": Buffer.from(text, "latin1") });
    expect(withReport(tslit, folder, ["--filter=i.TEST", "."], { env: { LC_ALL: locale } }).codes).toEqual({
      "I.test": "PASS",
    });
  },
);

describe.each([false, true])("with executeExternal %s", (executeExternal) => {
  test.each(["posix-spawn", "execa"])("odd paths stay one word, quoted or not, under %s", (launcher) => {
    const name = `a b 'c' "d" $HOME $(e) ;f [g]* %t %s é\\`;
    const lines = ["%s", '"%s"', "'%s'", "%S/input", '"%S"/input'].map(
      (word) => `RUN: cp ${word} %t && cmp "%t" ${word}\n`,
    );
    const folder = project({
      "lit.cfg.ts": `import { shTest } from "tslit";\n${config(`testFormat: shTest({ executeExternal: ${executeExternal} })`)}`,
      [`${name}/input`]: "text",
      [`${name}/${name}.test`]: `${lines.join("")}RUN: echo word > %t.out; FileCheck %s < %t.out\nCHECK: word\n`,
    });
    const run = tslit(folder, ["-v", name], { env: launcher === "execa" ? { TSLIT_LAUNCHER: launcher } : {} });
    expect(run.stdout).toContain("Passed: 1");
  });
});

test("an unreadable folder is named, and fails the run", () => {
  const folder = project({ "lit.cfg.ts": config(), "a.test": "RUN: true\n", "locked/b.test": "RUN: true\n" });
  fs.chmodSync(path.join(folder, "locked"), 0);
  // Root reads anything, unless it gives up that right.
  const asUser = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];
  const run = execute(folder, [...asUser, process.execPath, bin("tslit"), "-v", "."]);
  fs.chmodSync(path.join(folder, "locked"), 0o700);
  expect([run.status, run.stdout]).toEqual([
    1,
    expect.stringContaining(`Cannot read the folder ${folder}/locked: permission denied`),
  ]);
});

import fs from "node:fs";
import path from "node:path";
import { project, writeFiles } from "../../../e2e/support/project.ts";
import { installations } from "../../src/process/installations.ts";

const PROGRAM = "#!/bin/sh\n";
const launcher = (firstLine = "#!/usr/bin/env python3") => `${firstLine}\nfrom lit.main import main\nmain()\n`;

/** Each place as "interpreter launcher-or-folder", relative to `root`. */
function places(root, litPackage, folders = ["bin"], env = {}) {
  const searchPath = folders.map((folder) => path.join(root, folder));
  return [...installations(litPackage && path.join(root, litPackage), searchPath, env)].map((place) =>
    Object.entries(place)
      .map(([key, file]) => (key === "fallback" ? "or " : "") + path.relative(root, file))
      .join(" "),
  );
}

test("a build's llvm-lit comes first, then the interpreter's own path, lit, and the newest lit-NN", () => {
  const scripts = ["lit-9", "lit-22", "lit", "llvm-lit"].map((name) => [`bin/${name}`, launcher()]);
  expect(places(project({ "bin/python3": PROGRAM, ...Object.fromEntries(scripts) }))).toEqual([
    "bin/python3 bin/llvm-lit",
    "bin/python3 or bin/lit",
    "bin/python3 bin/lit",
    "bin/python3 bin/lit-22",
    "bin/python3 bin/lit-9",
  ]);
});

test("the first interpreter comes before a script that has another, unless it is a shim with no sign of lit", () => {
  const root = project({ "venv/python3": PROGRAM, "shims/python3": PROGRAM, "bin/python3": PROGRAM });
  writeFiles(root, { "bin/lit-22": launcher(`#!${root}/bin/python3`), "home/.local/bin/lit": launcher() });
  expect(places(root, undefined, ["venv", "bin"])[0]).toBe("venv/python3");
  expect(places(root, undefined, ["shims", "bin"])[0]).toBe("bin/python3 bin/lit-22");
  expect(places(root, undefined, ["shims", "bin"])).toContain("shims/python3");
  for (const env of [{ PYTHONPATH: "somewhere" }, { HOME: path.join(root, "home") }])
    expect(places(root, undefined, ["shims", "bin"], env)[0]).toBe("shims/python3");
});

test.each([
  ["its first line", (python) => `#!${python} -s`],
  ["pip's exec line", (python) => `#!/bin/sh\n'''exec' "${python}" "$0" "$@"\n' '''`],
])("a script runs under the interpreter of %s, or failing that another", (_, start) => {
  const root = project({ "bin/python3": PROGRAM, "venv/python": PROGRAM });
  writeFiles(root, { "bin/llvm-lit": launcher(start(path.join(root, "venv/python"))) });
  expect(places(root).slice(0, 2)).toEqual(["venv/python bin/llvm-lit", "bin/python3 bin/llvm-lit"]);
});

test("another program called lit is never run", () => {
  expect(places(project({ "bin/python3": PROGRAM, "bin/lit": "#!/bin/sh\necho literate\n" }))).toEqual(["bin/python3"]);
});

test("a folder that is on the PATH under two names is tried once", () => {
  const root = project({ "bin/python3": PROGRAM });
  fs.symlinkSync("bin", path.join(root, "link"));
  expect(places(root, undefined, ["bin", "missing", "link"])).toEqual(["bin/python3"]);
});

describe("--lit-package", () => {
  const root = project({ "bin/python3": PROGRAM, "bin/lit": launcher(), "utils/lit/lit/LitConfig.py": "" });

  test.each([
    ["utils/lit", "bin/python3 utils/lit"],
    ["utils/lit/lit", "bin/python3 utils/lit"],
    ["bin/lit", "bin/python3 bin/lit"],
  ])("%s is the only place tried", (given, expected) => {
    expect(places(root, given)).toEqual([expected]);
  });

  test.each(["utils", "missing", "bin/python3", "bin/python3/below"])("%s is refused", (given) => {
    expect(() => places(root, given)).toThrow(/--lit-package: .* has no lit package/);
  });
});

// Packs and installs a copy of the working tree, since packing rebuilds dist/. Needs git and a package registry.
// Node and koffi are asked for by exact version, so that the outcome does not change with their releases.
import fs from "node:fs";
import path from "node:path";
import { blocksOf, PAGES } from "../support/manual.ts";
import { execute, project, readFile, ROOT, writeFiles } from "../support/project.ts";

const koffi = JSON.parse(readFile(ROOT, "node_modules/koffi/package.json")).version;
const SUITE = {
  "package.json": JSON.stringify({ private: true, type: "module", overrides: { koffi } }),
  "test/lit.cfg.ts": readFile(ROOT, "examples/first-suite/lit.cfg.ts"),
  "test/passes.test": "RUN: seq 3 | sort -r | FileCheck %s\nCHECK: 3\nCHECK-NEXT: 2\n",
  "test/script.test": "RUN: sh -c 'seq 3 | count 3'\n",
  "test/fails.test": "RUN: seq 3 | FileCheck %s\nCHECK: 4\n",
};

const checkout = project();
let tarball;
let installed;

beforeAll(() => {
  const tracked = succeed(ROOT, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of tracked.filter((name) => name && fs.existsSync(path.join(ROOT, name))))
    fs.cpSync(path.join(ROOT, file), path.join(checkout, file));
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test", "-c", "commit.gpgSign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Copy"]]) succeed(checkout, [...git, ...args]);

  succeed(checkout, ["npm", "pack"]);
  tarball = path.join(checkout, `tslit-${TSLIT_VERSION}.tgz`);
  installed = install(tarball);
});

test("the tarball holds bundles, source maps, declarations, C sources, the manual, licences and npm's own files", () => {
  const usual = /^((docs|examples)\/.*|dist\/(.*\.(cjs|cjs\.map|d\.cts)|native\/.*\.[ch]))$/;
  const files = contentsOf(installed);
  expect(files.filter((file) => !usual.test(file))).toEqual([
    "CHANGELOG.md",
    "CONTRIBUTING.md",
    "LICENSE",
    "README.md",
    "dist/THIRD-PARTY-LICENSES.txt",
    "dist/from_cmake.py",
    "package.json",
  ]);
  expect(files).toContain("dist/index.cjs.map");
  const examples = succeed(checkout, ["git", "ls-files", "examples"]).trim().split("\n");
  expect(files.filter((file) => file.startsWith("examples/"))).toEqual(examples);
});

test("no file names the folder where it was built", () => {
  const isLeaking = (file) => readFile(installed, `node_modules/tslit/${file}`).includes(path.basename(checkout));
  expect(contentsOf(installed).filter(isLeaking)).toEqual([]);
});

test("a bundled library is credited, and is not installed a second time", () => {
  const licences = readFile(installed, "node_modules/tslit/dist/THIRD-PARTY-LICENSES.txt");
  for (const name of ["p-limit", "sucrase", "@nodelib/fs.walk"])
    expect(licences).toMatch(new RegExp(`^${name} \\S+ \\(MIT\\)\\n[^]{1,300}Permission is hereby granted`, "m"));
  const others = fs.readdirSync(path.join(installed, "node_modules")).filter((name) => !/^[.@]/.test(name));
  expect(others).toEqual(["koffi", "tslit"]);
});

test("installed from the tarball, it runs a suite", () => {
  expectToWork(installed);
  expectToRunWarm(installed);
});

test("the root manifest gives npm nothing to choose a version of, except koffi", () => {
  const fields = Object.entries(JSON.parse(readFile(ROOT, "package.json")));
  const lists = fields.filter(([field]) => /dependencies$|^workspaces$/i.test(field));
  expect(lists.flatMap(([, list]) => Object.keys(list))).toEqual(["koffi"]);
});

test("installed from a git URL, it has the tarball's files, byte for byte, and runs a suite", () => {
  const folder = install(`git+file://${checkout}`);
  expect(contentsOf(folder)).toEqual(contentsOf(installed));
  const bytesIn = (place, file) => fs.readFileSync(path.join(place, "node_modules/tslit", file));
  expect(contentsOf(folder).filter((file) => !bytesIn(folder, file).equals(bytesIn(installed, file)))).toEqual([]);
  expectToWork(folder);
  expectToRunWarm(folder);
});

describe("a global install from a git URL", () => {
  test.each(["--global", "--location=global"])("with %s alone fails, and names the option that it needs", (option) => {
    const prefix = project();
    expect(() => install(option, "--prefix", prefix, `git+file://${checkout}`)).toThrow("Add --install-links");
    expect(fs.readdirSync(prefix, { recursive: true }).filter((name) => name.endsWith("tslit"))).toEqual([]);
  });

  test("works with --install-links", () => {
    const prefix = project();
    const folder = install("--global", "--install-links", "--prefix", prefix, `git+file://${checkout}`);
    expect(succeed(folder, [path.join(prefix, "bin/tslit"), "test/passes.test"])).toContain("Passed: 1");
  });
});

test("the checkout builds after npm has removed some of pnpm's links", () => {
  fs.rmSync(path.join(checkout, "node_modules/yargs"));
  fs.rmSync(path.join(checkout, "dist"), { recursive: true });
  writeFiles(checkout, { "node_modules/.package-lock.json": "{}" });
  expect(succeed(checkout, ["npm", "start"])).toContain("Passed: 3");
});

test("it works without koffi", () => {
  const folder = install("--omit=optional", tarball);
  expect(fs.existsSync(path.join(folder, "node_modules/koffi"))).toBe(false);
  expectToWork(folder);
});

test.each(["24.21.0", "26.10.0"])("it works on Node %s", (version) => {
  const folder = install(tarball, `node@${version}`);
  expect(execute(folder, ["node", "--version"], onPath(folder)).stdout).toBe(`v${version}\n`);
  expectToWork(folder);
});

test.each([
  ["use.mjs", 'import { fileCheck, readResultFile, run } from "tslit";'],
  ["use.cjs", 'const { fileCheck, readResultFile, run } = require("tslit");'],
])("%s imports the runner, FileCheck and the result reader", (file, imports) => {
  writeFiles(installed, {
    "one.json": '{ "__version__": [22, 1, 8], "elapsed": 1, "tests": [{ "name": "s :: a", "code": "XFAIL" }] }',
    [file]: `${imports}
      console.log(fileCheck({ check: "CHECK: a", input: "b" }).status, readResultFile("one.json").results[0].code.name);
      run({ paths: ["test"] }).then(({ results }) => console.log(results.map(({ code }) => code.name).join()));`,
  });
  expect(succeed(installed, [process.execPath, file])).toBe("failed XFAIL\nFAIL,PASS,PASS\n");
});

describe.each([
  ["nodenext", "nodenext"],
  ["esnext", "bundler"],
])("tsc --strict --module %s --moduleResolution %s", (module, moduleResolution) => {
  const errorsIn = (files, ...args) => {
    writeFiles(installed, files);
    const tsc = [process.execPath, path.join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", "--noEmit"];
    const options = ["--module", module, "--moduleResolution", moduleResolution, "--skipDefaultLibCheck", ...args];
    return execute(installed, [...tsc, ...options, ...Object.keys(files)]).stdout.match(/^\S.*(\n .*)*/gm) ?? [];
  };

  test("accepts every TypeScript block of the manual", () => {
    const blocks = PAGES.flatMap((page) =>
      blocksOf(page).flatMap(({ language, text }, index) => (language === "ts" ? [[`${page}-${index}.ts`, text]] : [])),
    );
    const nodeTypes = ["--types", "node", "--typeRoots", path.join(ROOT, "node_modules/@types"), "--skipLibCheck"];
    expect(blocks).not.toEqual([]);
    expect(errorsIn(Object.fromEntries(blocks), ...nodeTypes)).toEqual([]);
  });

  test("rejects a mistyped field and nothing else, without Node's own types", () => {
    const good = SUITE["test/lit.cfg.ts"];
    expect(errorsIn({ "good.mts": good, "good.cts": good, "typo.ts": good.replace("suffixes", "sufixes") })).toEqual([
      expect.stringMatching(/^typo\.ts\(\d+,\d+\): error [^]*'sufixes'.*Did you mean to write 'suffixes'/),
    ]);
  });
});

/** With the caller's whole environment, which may say where the registry is. Returns the standard output. */
function succeed(cwd, command) {
  // `npm run -s` hands its silence down, which would hide why an install failed.
  const { status, stdout, stderr } = execute(cwd, command, { env: { ...process.env, npm_config_loglevel: "warn" } });
  if (status !== 0) throw new Error(`${command.join(" ")} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

function install(...args) {
  const folder = project(SUITE);
  succeed(folder, ["npm", "install", "--no-audit", "--no-fund", ...args]);
  return folder;
}

function contentsOf(folder) {
  const root = path.join(folder, "node_modules/tslit");
  const names = fs.readdirSync(root, { recursive: true });
  return names.filter((name) => fs.statSync(path.join(root, name)).isFile()).sort();
}

function onPath(folder) {
  const PATH = [path.join(folder, "node_modules/.bin"), process.env.PATH].join(path.delimiter);
  return { env: { PATH, TSLIT_CACHE_DIR: path.join(folder, "cache") } };
}

/** Uses all three programs. */
function expectToWork(folder) {
  const run = execute(folder, ["tslit", "-o", "results.json", "test"], onPath(folder));
  expect(run.status).toBe(1);
  expect(run.stderr).toMatch(/^ {2}test\/fails.test:2: CHECK: expected string not found in input \(4\)\n/);
  const input = execute(folder, ["tslit-results", "merge", "-o", "all.json", "results.json"], onPath(folder)).stdout;
  writeFiles(folder, { checks: "CHECK: first :: fails.test\nCHECK: Passed: 2\nCHECK-NEXT: Failed: 1\n" });
  const check = execute(folder, ["tslit-filecheck", "checks"], { ...onPath(folder), input });
  expect([check.status, check.stderr]).toEqual([0, ""]);
}

/** With a new cache, so that the native part is compiled from what was installed. */
function expectToRunWarm(folder) {
  const command = ["node_modules/.bin/tslit", "--warm=sort", "test/passes.test"];
  expect(execute(folder, command, { env: { TSLIT_CACHE_DIR: project() } }).stdout).toContain("Ran warm: sort 1 time");
}

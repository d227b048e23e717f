// Tests write a map of files to a temporary folder and run the built programs there.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const ROOT = path.dirname(TSLIT_DIST_DIRECTORY);
export const LLVM_BIN = "/usr/lib/llvm-22/bin";

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A new folder with these files. One that starts with "#!" is executable. */
export function project(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tslit-test-")));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, contents, { mode: String(contents).startsWith("#!") ? 0o755 : 0o644 });
  }
}

export const readFile = (folder, name) => fs.readFileSync(path.join(folder, name), "utf8");

/** The text of a lit.cfg.ts for a ShTest suite named "s" with ".test" files; `fields` is more source for its object. */
export const config = (fields = "") =>
  `export default { name: "s", testFormat: "ShTest", suffixes: [".test"], ${fields} };\n`;

export const bin = (name) => path.join(TSLIT_DIST_DIRECTORY, "bin", `${name}.cjs`);

/** Only what programs need, so that the variables of a CI service or a developer's LIT_OPTS change no test. */
export const cleanEnvironment = (extra = {}) => ({ PATH: process.env.PATH, HOME: process.env.HOME, ...extra });

/** Runs a program to its end: `{ status, signal, stdout, stderr }`. */
export function execute(cwd, [program, ...args], { env, ...options } = {}) {
  const result = spawnSync(program, args, {
    cwd,
    env: cleanEnvironment(env),
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
  });
  // A program may exit without reading its input.
  if (result.error && result.error.code !== "EPIPE") throw result.error;
  return result;
}

export const tslit = (cwd, args, options) => execute(cwd, [process.execPath, bin("tslit"), ...args], options);
export const lit = (cwd, args, options) => execute(cwd, ["lit-22", "--path", LLVM_BIN, ...args], options);

/** Runs `tslit` or `lit` with -o and adds the parsed `report`, and `codes` and `outputs` by path in the suite. */
export function withReport(runner, cwd, args, options) {
  const file = path.join(project(), "results.json");
  const run = runner(cwd, ["-o", file, ...args], options);
  if (!fs.existsSync(file)) throw new Error(`no report was written (exit ${run.status}):\n${run.stderr}`);
  const report = JSON.parse(fs.readFileSync(file, "utf8"));
  const by = (field) =>
    Object.fromEntries(report.tests.map((test) => [test.name.replace(/^.*? :: /, ""), test[field]]));
  return { ...run, report, codes: by("code"), outputs: by("output") };
}

/** Variables under which a shell finds the built programs by their names. */
export function withProgramsOnPath() {
  const folder = project();
  for (const name of ["tslit", "tslit-filecheck", "tslit-results"]) fs.symlinkSync(bin(name), path.join(folder, name));
  return { PATH: [folder, process.env.PATH].join(path.delimiter) };
}

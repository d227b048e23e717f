import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const LLVM_BIN = "/usr/lib/llvm-22/bin";

/** About what a test gets. NODE_EXTRA_CA_CERTS, which slows Node's start, is among what it leaves out. */
const ENVIRONMENT = { PATH: `${LLVM_BIN}:/usr/local/bin:/usr/bin:/bin`, HOME: process.env.HOME };

const CONFIGS = {
  "lit.cfg.ts": `import { defineConfig, shTest } from "tslit";
export default defineConfig({ name: "bench", testFormat: shTest(), suffixes: [".test"] });\n`,
  "lit.cfg.py": `import lit.formats
config.name = "bench"
config.test_format = lit.formats.ShTest()
config.suffixes = [".test"]\n`,
};

export const range = (count) => Array.from({ length: count }, (_, index) => index);
export const tests = (count, text) => Object.fromEntries(range(count).map((index) => [`t${index}.test`, text(index)]));
export const program = (name, checkout = path.join(import.meta.dirname, "../..")) => [
  process.execPath,
  path.resolve(checkout, `dist/bin/${name}.cjs`),
];

const folders = [];
process.once("exit", () => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A temporary folder with these files, and configs for both runners unless the files hold their own or say null. */
export function newSuite(files) {
  folders.push(fs.mkdtempSync(path.join(os.tmpdir(), "tslit-bench-")));
  return writeSuite(folders.at(-1), { ...CONFIGS, ...files });
}

export function writeSuite(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    if (text === null) continue;
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text, { mode: text.includes("#!") ? 0o755 : 0o644 });
  }
  return folder;
}

/** Wall time, and the peak resident size of the largest process. A run that fails measures nothing, unless its tests `mayFail`. */
export function measure(cwd, command, mayFail = false) {
  const startedAtMs = performance.now();
  const run = spawnSync("/usr/bin/time", ["-f", "%M", ...command], {
    cwd,
    env: ENVIRONMENT,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - startedAtMs) / 1000;
  if (run.error) throw new Error(`the benchmark needs GNU time (apt-get install time): ${run.error.message}`);
  if (run.status !== 0 && !(mayFail && run.status === 1))
    throw new Error(`${command.join(" ")} failed:\n${run.stdout.slice(-2000)}${run.stderr}`);
  return { seconds, megabytes: Number(run.stderr.trim().split("\n").at(-1)) / 1024, stdout: run.stdout };
}

/** The median time and the peak memory of each contender, run in turn. A first round fills the caches and is not counted. */
export function inTurn(runs, contenders) {
  const rounds = range(runs + 1)
    .map(() => contenders.map((contender) => measure(...contender)))
    .slice(1);
  return contenders.map((_, index) => ({
    seconds: median(rounds.map((round) => round[index].seconds)),
    megabytes: Math.max(...rounds.map((round) => round[index].megabytes)),
  }));
}

export function median(values) {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

// npm run bench -- [--runs N] [workload...]    Compares tslit with lit 22; docs/performance.md gives the method.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { measure, median, writeSuite } from "./bench/measure.js";
import { CONFIGS, SLEEPERS, WORKLOADS } from "./bench/workloads.js";

const { values, positionals } = parseArgs({
  options: { runs: { type: "string", default: "5" } },
  allowPositionals: true,
});
const known = [...Object.keys(WORKLOADS), "scaling"];
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) throw new Error(`there is no workload ${unknown}; there are ${known.join(", ")}`);
const isWanted = (name) => positionals.length === 0 || positionals.includes(name);

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "tslit-bench-"));
process.once("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
const TSLIT = [process.execPath, path.join(import.meta.dirname, "../dist/bin/tslit.cjs")];
const suite = (name, files) => writeSuite(path.join(scratch, name), { ...CONFIGS, ...files });

console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}\n`);
console.log(
  "| Workload | lit 22 | tslit | Ratio | Goal | The limit | lit memory | tslit memory |\n|---|---|---|---|---|---|---|---|",
);
for (const [name, workload] of Object.entries(WORKLOADS)) if (isWanted(name)) compare(name, workload);
if (isWanted("scaling")) measureScaling();

function compare(name, { files, args = [], goal, bare, limit, runsFactor = 1 }) {
  const [forLit, forTslit] = ["lit", "tslit"].map((runner) => suite(`${name}-${runner}`, files()));
  const contenders = [
    [forLit, ["lit-22", "-j2", ...args, "."]],
    [forTslit, [...TSLIT, "-j2", ...args, "."]],
    ...(bare || limit ? [[forLit, limit ?? bareScripts(forLit, bare())]] : []),
  ];
  // The first round fills the caches and is not counted.
  const rounds = Array.from({ length: Number(values.runs) * runsFactor + 1 }, () =>
    contenders.map((contender) => measure(...contender)),
  ).slice(1);
  const [lit, tslit, floor] = contenders.map((_, index) => ({
    seconds: median(rounds.map((round) => round[index].seconds)),
    megabytes: Math.max(...rounds.map((round) => round[index].megabytes)),
  }));
  const ratio = lit.seconds / tslit.seconds;
  const time = (result) => (result ? `${result.seconds.toPrecision(3)} s` : "");
  const cells = [
    name,
    time(lit),
    time(tslit),
    `${ratio.toFixed(2)}×`,
    `${goal}×${ratio < goal ? ", missed" : ""}`,
    time(floor),
  ];
  console.log(`| ${[...cells, ...[lit, tslit].map(({ megabytes }) => `${Math.round(megabytes)} MB`)].join(" | ")} |`);
}

function bareScripts(folder, commands) {
  const half = (parity) => commands.filter((_, index) => (index >> 1) % 2 === parity).join("\n");
  writeSuite(folder, { "0.sh": half(0), "1.sh": half(1) });
  return ["sh", "-c", "sh -e 0.sh > /dev/null & sh -e 1.sh > /dev/null && wait $!"];
}

function measureScaling() {
  const reporter = path.join(import.meta.dirname, "bench/main-thread-reporter.js");
  for (const count of [1500, 15_000]) {
    const folder = suite(
      `main-${count}`,
      Object.fromEntries(Array.from({ length: count }, (_, index) => [`t${index}.test`, "RUN: seq 3\n"])),
    );
    const perTestMs = () =>
      Number(/main-thread-ms (\S+)/.exec(measure(folder, [...TSLIT, "-j2", "--reporter", reporter, "."]).stdout)[1]);
    console.log(
      `\nMain thread, ${count} tests of the spawn workload: ${median([0, 1, 2].map(perTestMs)).toFixed(3)} ms of CPU a test`,
    );
  }
  const { workers, idealSeconds, files } = SLEEPERS;
  const { seconds, megabytes } = measure(suite("sleepers", files()), [...TSLIT, `-j${workers}`, "."]);
  console.log(
    `\n-j${workers} on sleeping tests: ${seconds.toFixed(2)} s, where a full pool takes ${idealSeconds} s; ${Math.round(megabytes)} MB`,
  );
}

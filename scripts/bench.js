// npm run bench -- [--runs N] [name...]    Compares tslit with lit 22; docs/performance.md gives the method.
import os from "node:os";
import { parseArgs } from "node:util";
import { measure, median, newSuite, program, writeSuite } from "./bench/measure.js";
import { SCALING } from "./bench/scaling.js";
import { WORKLOADS } from "./bench/workloads.js";

const { values, positionals } = parseArgs({
  options: { runs: { type: "string", default: "5" } },
  allowPositionals: true,
});
const known = Object.keys({ ...WORKLOADS, ...SCALING });
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) throw new Error(`there is no workload ${unknown}; there are ${known.join(", ")}`);
const wanted = (table) =>
  Object.entries(table).filter(([name]) => positionals.length === 0 || positionals.includes(name));

console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}\n`);
if (wanted(WORKLOADS).length > 0)
  console.log(
    "| Workload | LLVM 22 | tslit | Ratio | Goal | The limit | LLVM memory | tslit memory |\n|---|---|---|---|---|---|---|---|",
  );
for (const [name, workload] of wanted(WORKLOADS)) compare(name, workload);
for (const [name, report] of wanted(SCALING)) console.log(`\n${name}: ${report()}`);

function compare(name, workload) {
  const {
    files,
    args = ["-j2", "."],
    programs = ["lit-22", "tslit"],
    build,
    goal,
    bare,
    limit,
    runsFactor = 1,
  } = workload;
  const [theirs, ours] = [newSuite(files()), newSuite(files())];
  if (build) for (const folder of [theirs, ours]) measure(folder, build);
  const contenders = [
    [theirs, [programs[0], ...args]],
    [ours, [...program(programs[1]), ...args]],
    ...(bare || limit ? [[theirs, limit ?? bareScripts(theirs, bare())]] : []),
  ];
  // The first round fills the caches and is not counted.
  const rounds = Array.from({ length: Number(values.runs) * runsFactor + 1 }, () =>
    contenders.map((contender) => measure(...contender)),
  ).slice(1);
  const [llvm, tslit, floor] = contenders.map((_, index) => ({
    seconds: median(rounds.map((round) => round[index].seconds)),
    megabytes: Math.max(...rounds.map((round) => round[index].megabytes)),
  }));
  const ratio = llvm.seconds / tslit.seconds;
  const time = (result) => (result ? `${result.seconds.toPrecision(3)} s` : "");
  const memory = ({ megabytes }) => `${Math.round(megabytes)} MB`;
  const verdict = `${goal}×${ratio < goal ? ", missed" : ""}`;
  const cells = [
    name,
    time(llvm),
    time(tslit),
    `${ratio.toFixed(2)}×`,
    verdict,
    time(floor),
    memory(llvm),
    memory(tslit),
  ];
  console.log(`| ${cells.join(" | ")} |`);
}

function bareScripts(folder, commands) {
  const half = (parity) => commands.filter((_, index) => (index >> 1) % 2 === parity).join("\n");
  writeSuite(folder, { "0.sh": half(0), "1.sh": half(1) });
  return ["sh", "-c", "sh -e 0.sh > /dev/null & sh -e 1.sh > /dev/null && wait $!"];
}

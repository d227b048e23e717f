// npm run bench -- [--runs N] [--against CHECKOUT] [name...]    Compares tslit with lit 22, or with another built tslit.
// npm run bench -- [--runs N] --suite PATH...                   Does so on a suite of yours, under its Python config.
// docs/performance.md gives the method.
import os from "node:os";
import { parseArgs } from "node:util";
import { compare, compareOnSuite, tableHead } from "./bench/compare.js";
import { editorLatency } from "./bench/editor.js";
import { SCALING } from "./bench/scaling.js";
import { WORKLOADS } from "./bench/workloads.js";

const { values, positionals } = parseArgs({
  options: { runs: { type: "string", default: "5" }, suite: { type: "boolean" }, against: { type: "string" } },
  allowPositionals: true,
});
const runs = Number(values.runs);
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}\n`);
if (values.suite) console.log(compareOnSuite(positionals, runs));
else await runWorkloads();

async function runWorkloads() {
  const reports = { ...SCALING, editor: editorLatency };
  const known = Object.keys({ ...WORKLOADS, ...reports });
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) {
    console.error(`there is no workload ${unknown}; there are ${known.join(", ")}`);
    process.exit(2);
  }
  const wanted = (table) =>
    Object.entries(table).filter(([name]) => positionals.length === 0 || positionals.includes(name));
  if (wanted(WORKLOADS).length > 0) console.log(tableHead(values.against));
  for (const [name, workload] of wanted(WORKLOADS)) console.log(compare(name, workload, runs, values.against));
  for (const [name, report] of wanted(reports)) console.log(`\n${name}: ${await report(runs)}`);
}

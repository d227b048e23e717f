import { inTurn, measure, newSuite, program, range, writeSuite } from "./measure.js";

export function tableHead(against = "LLVM 22") {
  return `| Workload | ${against} | tslit | Ratio | Bare commands | Its memory | tslit's memory |\n|${"---|".repeat(7)}`;
}

/** `paths` are a suite's folder, some of its tests, or an @file that lists them. They run where they are. */
export function compareOnSuite(paths, runs) {
  const runners = {
    lit: ["lit-22"],
    tslit: program("tslit"),
    "tslit --warm=auto": [...program("tslit"), "--warm=auto"],
  };
  const folder = process.env.INIT_CWD ?? process.cwd();
  const contenders = Object.values(runners).map((runner) => [folder, [...runner, "-j2", "-q", ...paths], true]);
  const results = inTurn(runs, contenders);
  const row = ({ seconds, megabytes }, index) =>
    `${Object.keys(runners)[index]}: ${seconds.toPrecision(3)} s, ${(results[0].seconds / seconds).toFixed(2)}×, ${Math.round(megabytes)} MB`;
  return results.map(row).join("\n");
}

/** Runs one workload under LLVM's program or the checkout `against`, under ours and with no runner, and gives its row of the table. */
export function compare(name, workload, runs, against) {
  const { files, workers = 2, args = [`-j${workers}`, "."], ownArgs = [], programs = ["lit-22", "tslit"] } = workload;
  const { build, bare, mayFail, runsFactor = 1 } = workload;
  const [theirs, ours] = [newSuite(files()), newSuite(files())];
  if (build) for (const folder of [theirs, ours]) measure(folder, build);
  const [llvm, tslit, floor] = inTurn(runs * runsFactor, [
    [theirs, [...(against ? [...program(programs[1], against), ...ownArgs] : [programs[0]]), ...args], mayFail],
    [ours, [...program(programs[1]), ...ownArgs, ...args], mayFail],
    ...(bare && !against ? [[theirs, bareScripts(theirs, bare(), workers)]] : []),
  ]);
  const time = (result) => (result ? `${result.seconds.toPrecision(3)} s` : "");
  const memory = ({ megabytes }) => `${Math.round(megabytes)} MB`;
  const ratio = `${(llvm.seconds / tslit.seconds).toFixed(2)}×`;
  return `| ${[name, time(llvm), time(tslit), ratio, time(floor), memory(llvm), memory(tslit)].join(" | ")} |`;
}

/** Deals the commands to one `sh` script for each worker. They go in pairs, since some workloads alternate two kinds. */
function bareScripts(folder, commands, workers) {
  const scripts = range(workers).map((worker) => [
    `${worker}.sh`,
    commands.filter((_, index) => (index >> 1) % workers === worker).join("\n"),
  ]);
  writeSuite(folder, Object.fromEntries(scripts));
  const starts = scripts.map(([file], worker) => `sh -e ${file} > /dev/null & p${worker}=$!;`);
  return ["sh", "-c", `${starts.join(" ")} ${scripts.map((_, worker) => `wait $p${worker}`).join(" && ")}`];
}

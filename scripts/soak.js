// npm run soak -- [--runs N] [--seed N]
// Stops a mixed suite by a signal at a random moment, again and again. No run may leave a process behind, write an
// invalid report, or lose a failure that it printed. After SIGKILL there is no report to check. Linux only.
// The runs take turns with the launchers: posix_spawn, warm and execa.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { SaxesParser } from "saxes";
import { newSuite, program } from "./bench/measure.js";

const { values } = parseArgs({
  options: { runs: { type: "string", default: "200" }, seed: { type: "string", default: "1" } },
});
let state = Number(values.seed);
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;

const KINDS = [
  "RUN: seq 3",
  "RUN: seq 5 | FileCheck %s\nCHECK: 9",
  "RUN: false\nXFAIL: *",
  "RUN: sh -c 'sleep 0.1; exit 1'",
  "RUN: sh -c 'sleep 600 > /dev/null 2>&1 &'\nRUN: sleep 0.05",
  "RUN: sh -c 'sleep 600 &'",
  "RUN: sh -c 'setsid sleep 600 > /dev/null 2>&1 &'",
  "RUN: bash -c 'timeout 600 sleep 600 > /dev/null 2>&1 & sleep 0.05'",
  "RUN: env -i SOAK=%soak sh -c 'sleep 600 > /dev/null 2>&1 & sleep 0.05'",
  "RUN: sh -c 'trap \"\" TERM; sleep 0.2'",
  "RUN: seq 100000 | cat | sort | count 100000",
  "RUN: printf '\\000\\033]]>\\377' && false",
];
const SIGNALS = ["SIGINT", "SIGKILL", "SIGTERM", "SIGQUIT", "SIGHUP"];
const LAUNCHERS = [{}, { LIT_OPTS: "--warm=sh,bash,seq,sleep,sort,false,printf" }, { TSLIT_LAUNCHER: "execa" }];
/** Killed processes take a moment to go. */
const PATIENCE_MS = 2000;
const scratch = newSuite({
  "lit.cfg.ts": `export default { name: "s", testFormat: "ShTest", suffixes: [".test"], environment: { SOAK: "${process.pid}" }, substitutions: [["%soak", "${process.pid}"]] };`,
  "hangs.test": "RUN: sh -c 'sleep 600; :'\n",
  ...Object.fromEntries(
    Array.from({ length: 45 }, (_, index) => [`t${index}.test`, `${KINDS[index % KINDS.length]}\n`]),
  ),
});

const [node, tslit] = program("tslit");
let failures = 0;
let reported = 0;
let warmRuns = 0;
for (let run = 1; run <= Number(values.runs); run++) {
  const problems = await stopOneRun(SIGNALS[run % SIGNALS.length], LAUNCHERS[run % LAUNCHERS.length]);
  if (problems.length > 0) console.log(`run ${run}: ${problems.join("; ")}`);
  failures += Number(problems.length > 0);
}
console.log(`${reported} of the runs had started their tests when the signal came`);
console.log(`${warmRuns} of those reported warm launches`);
console.log(`${Number(values.runs) - failures} passed, ${failures} failed`);
process.exitCode = failures > 0 ? 1 : 0;

async function stopOneRun(signal, launcher) {
  const [json, xml] = ["out.json", "out.xml"].map((name) => path.join(scratch, name));
  for (const file of [json, xml]) fs.rmSync(file, { force: true });
  const args = ["-j4", `--seed=${Math.floor(random() * 1e6)}`, "-o", json, "--xunit-xml-output", xml, scratch];
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, ...launcher };
  const child = spawn(node, [tslit, ...args], {
    env,
    cwd: scratch,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(child, "close");
  let stdout = "";
  child.stdout.on("data", (text) => (stdout += text));

  await sleep(random() * 1500);
  // A terminal, and most CI systems, signal the whole group.
  process.kill(random() < 0.5 ? child.pid : -child.pid, signal);
  if (random() < 0.3) await sleep(random() * 100).then(() => child.kill(signal));
  const [status, killedBy] = await ended;

  const problems = [];
  if (killedBy !== signal && status !== 128 + os.constants.signals[signal])
    problems.push(`exit status ${status ?? killedBy} after ${signal}`);
  // Before the header there is no result to keep.
  if (signal !== "SIGKILL" && stdout.includes("-- Testing:")) problems.push(...reportProblems(stdout, json, xml));
  for (let waitedMs = 0; waitedMs < PATIENCE_MS && survivors(child.pid).length > 0; waitedMs += 10) await sleep(10);
  for (const pid of survivors(child.pid)) {
    problems.push(`process ${pid} was left behind`);
    process.kill(pid, "SIGKILL");
  }
  return problems;
}

function reportProblems(stdout, json, xml) {
  reported++;
  warmRuns += Number(/^Ran warm: \S+ \d/m.test(stdout));
  try {
    new SaxesParser().write(fs.readFileSync(xml, "utf8")).close();
    const codes = new Map(JSON.parse(fs.readFileSync(json, "utf8")).tests.map((test) => [test.name, test.code]));
    const printed = [...stdout.matchAll(/^([A-Z]+): (s :: \S+) \(/gm)];
    const lost = printed
      .filter(([, code, name]) => codes.get(name) !== code)
      .map(([line]) => `${line} is not in the report`);
    return printed.length === codes.size
      ? lost
      : [...lost, `${printed.length} results were printed and ${codes.size} reported`];
  } catch (error) {
    return [`invalid report: ${error.message}`];
  }
}

/** The processes that this script's tests started, known by the variable that the config gives them; the watchdog; and the servers. */
function survivors(runner) {
  const isOurs = (pid) => {
    try {
      if (fs.readFileSync(`/proc/${pid}/cmdline`, "latin1").includes(`/tslit-watchdog.cjs\0${runner}\0`)) return true;
      // A live process in the runner's session.
      if (RegExp(`\\) [^Z] \\d+ \\d+ ${runner} `).test(fs.readFileSync(`/proc/${pid}/stat`, "latin1"))) return true;
      return fs.readFileSync(`/proc/${pid}/environ`, "latin1").split("\0").includes(`SOAK=${process.pid}`);
    } catch {
      return false;
    }
  };
  return fs
    .readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name) && isOurs(name))
    .map(Number);
}

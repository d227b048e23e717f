// command = "kill" [ "-" signal | "-s" signal | "-n" signal ] ["--"] ( job | pid ) { job | pid }
// signal  = number | ["SIG"] name
import { constants } from "node:os";
import { signalProcess } from "@tslit/process";
import { ShellError } from "../state/shell-error.ts";
import { findJob } from "../state/job-names.ts";
import type { Job } from "../state/job.ts";
import { BuiltinFailure, type Prepare } from "./builtin.ts";

const LAST_SIGNAL = 64;
const LAST_PID = 2 ** 31 - 1;

export const kill: Prepare =
  (args) =>
  async ({ shell, findings }) => {
    const words = [...args];
    const option = /^-[^-]/.test(words[0] ?? "") ? words.shift()! : "-TERM";
    const signal = signalNumber(option === "-s" || option === "-n" ? (words.shift() ?? "") : option.slice(1));
    if (words[0] === "--") words.shift();
    if (words.length === 0) throw new ShellError("kill: name the job to signal, as in 'kill $!' or 'kill -INT %1'");
    const missed: string[] = [];
    for (const word of words) if (!(await send(signal, word, shell.jobs))) missed.push(word);
    if (missed.length === 0) return 0;
    findings.reason = `${missed.join(" and ")} had already ended`;
    throw new BuiltinFailure(missed.map((word) => `kill: (${word}) - No such process\n`).join(""));
  };

function signalNumber(word: string): number {
  const name = `SIG${word.toUpperCase().replace(/^SIG/, "")}` as NodeJS.Signals;
  const number = /^\d+$/.test(word) ? Number(word) : (constants.signals[name] as number | undefined);
  if (number !== undefined && number <= LAST_SIGNAL) return number;
  throw new ShellError(`kill: '${word}' is not a signal of this system; try TERM, INT or KILL`);
}

async function send(signal: number, word: string, jobs: readonly Job[]): Promise<boolean> {
  const job = findJob(word, jobs);
  if (job) return job.signal(signal, word === "$!" ? job.id : word);
  // This is tslit's own process, so 0 and -1, which mean "my group" and "everything", would reach other tests.
  const pid = /^\s*[1-9]\d*\s*$/.test(word) ? Number(word) : undefined;
  if (pid !== undefined && pid <= LAST_PID && pid !== process.pid) return signalProcess(pid, signal);
  throw new ShellError(`kill: '${word}' is neither a job of this shell nor the ID of a process that a test may signal`);
}

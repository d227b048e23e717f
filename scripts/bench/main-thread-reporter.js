// A reporter that prints the CPU time which the main thread spent on each test. Linux only.
import fs from "node:fs";

const cpuMs = () => Number(fs.readFileSync("/proc/thread-self/schedstat", "utf8").split(" ")[0]) / 1e6;
let startMs;

export default function report(event) {
  if (event.type === "run-start") startMs = cpuMs();
  if (event.type === "run-end") console.log(`main-thread-ms ${(cpuMs() - startMs) / event.record.results.length}`);
}

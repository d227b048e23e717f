import { timeTraceReport } from "../../src/files/time-trace.ts";
import { joined, record, result } from "../../support/records.ts";

function eventsOf(timings) {
  const results = timings.map(({ code, ...fields }, index) => result(`${index}`, code, fields));
  return JSON.parse(joined(timeTraceReport(record(results)))).traceEvents;
}

test("only tests that ran are traced, in microseconds from the first one's start", () => {
  const events = eventsOf([
    { worker: 0, startSeconds: 3, elapsedSeconds: 0.5 },
    { worker: 1, startSeconds: 2, elapsedSeconds: 2 },
    { code: "EXCLUDED" },
    { code: "SKIPPED" },
    { code: "UNSUPPORTED", startSeconds: 1, elapsedSeconds: 0.1 },
  ]);
  expect(events).toEqual([
    { name: "s :: 0", ph: "X", pid: 1, tid: 1, ts: 1_000_000, dur: 500_000 },
    { name: "s :: 1", ph: "X", pid: 2, tid: 1, ts: 0, dur: 2_000_000 },
  ]);
});

test("each worker of each shard is a process", () => {
  const events = eventsOf([1, 2, 1].map((shard) => ({ shard, worker: 0, startSeconds: 0 })));
  expect(events.map(({ pid }) => pid)).toEqual([1, 2, 1]);
});

test("tests with no start time are laid end to end", () => {
  const events = eventsOf([{ elapsedSeconds: 1 }, {}, { elapsedSeconds: 2 }, { elapsedSeconds: 1 }]);
  expect(events.map(({ ts }) => ts / 1e6)).toEqual([0, 1, 1, 3]);
});

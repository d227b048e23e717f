import { once } from "node:events";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { TestRun } from "../../src/index.ts";
import { fakeTests } from "../fakes.ts";

const PASS = { code: "PASS" };

async function runAll(tests, { workers = 2, onEvent, ...options } = {}) {
  const run = new TestRun({
    settings: { workers },
    parallelismGroups: {},
    wrappers: [],
    repeat: 1,
    slowSeconds: 1000,
    xfail: new Map(),
    xfailNot: new Set(),
    emit: (event) => onEvent?.(event, run),
    ...options,
  });
  await run.run(tests);
  const results = Object.fromEntries([...run.results].map(([test, result]) => [test.pathInSuite, result]));
  return {
    results,
    stopReason: run.stopReason,
    codes: tests.map((test) => run.results.get(test)?.code.name ?? "-").join(" "),
  };
}

const listed = (...paths) => new Map(paths.map((text) => [`s :: ${text}`, { text, option: "--xfail" }]));

const single =
  (run, fields) =>
  (...paths) =>
    fakeTests(paths, { testFormat: { run }, ...fields });
const batched =
  (runBatch, fields) =>
  (...paths) =>
    fakeTests(paths, { testFormat: { batch: (all) => [all], runBatch }, ...fields });
const byPath = single((test) => ({ code: test.pathInSuite.replace(/\d/, "") }));

describe("a verdict", () => {
  test("is inverted by --xfail, and --xfail-not wins", async () => {
    const xfail = listed("PASS1", "FAIL1", "FAIL2", "UNSUPPORTED");
    const { codes } = await runAll(byPath("PASS1", "FAIL1", "FAIL2", "UNSUPPORTED"), {
      xfail,
      xfailNot: new Set(["s :: FAIL2"]),
    });
    expect(codes).toBe("XPASS XFAIL FAIL UNSUPPORTED");
  });

  test.each([
    [undefined],
    [{}],
    [{ code: "OK" }],
    [{ code: { name: "X" } }],
    [{ code: "PASS", subResults: { a: {} } }],
  ])("that is malformed, as %j, is UNRESOLVED", async (outcome) =>
    expect((await runAll(single(() => outcome)("a"))).codes).toBe("UNRESOLVED"),
  );

  test("cannot make a built-in failure harmless, nor hide a failed part", async () => {
    const harmless = await runAll(single(() => ({ code: { name: "FAIL", label: "Fine", isFailure: false } }))("a"));
    expect(harmless.results.a.code.isFailure).toBe(true);
    expect((await runAll(single(() => ({ ...PASS, subResults: { part: { code: "FAIL" } } }))("a"))).codes).toBe("FAIL");
  });

  test("is not excused by XFAIL if a program was missing or the test is malformed", async () => {
    const fails = ({ pathInSuite: kind }) => ({
      code: "FAIL",
      expectsFailure: true,
      location: { kind: "mismatch", cause: { kind } },
    });
    expect((await runAll(single(fails)("not-found", "malformed", "signal"))).codes).toBe("FAIL FAIL XFAIL");
  });

  test("comes with its format's notes and warnings, which do not change it", async () => {
    const levels = [];
    const onEvent = ({ level }) => level && levels.push(level);
    const { codes } = await runAll(single(() => ({ ...PASS, notes: ["n"], warnings: ["w"] }))("a"), { onEvent });
    expect([codes, levels]).toEqual(["PASS", ["note", "warning"]]);
  });

  test("is UNRESOLVED for the one test that throws", async () => {
    const { codes, results } = await runAll(
      single((test) => (test.pathInSuite === "b" ? Promise.reject(new Error("boom")) : PASS))("a", "b", "c"),
    );
    expect([codes, results.b.output]).toEqual(["PASS UNRESOLVED PASS", expect.stringContaining("boom")]);
    expect(results.b.location).toMatchObject({ kind: "internal", message: expect.stringContaining("boom") });
  });

  test("of a repeated test is its first failure, with the counts", async () => {
    let runs = 0;
    const { results } = await runAll(
      single(() => ({ code: ++runs % 2 ? "PASS" : "FAIL", output: `run ${runs}` }))("a"),
      { repeat: 5 },
    );
    expect(results.a).toMatchObject({ output: "run 2", metrics: { runs: 5, failed_runs: 2 } });
  });
});

describe("the scheduler", () => {
  test("stays full while a group is held to its size", async () => {
    const running = [];
    const most = { all: 0, grouped: 0 };
    const run = async ({ pathInSuite }) => {
      running.push(pathInSuite);
      most.all = Math.max(most.all, running.length);
      most.grouped = Math.max(most.grouped, running.filter((name) => name[0] === "g").length);
      await nextTurn();
      running.splice(running.indexOf(pathInSuite), 1);
      return PASS;
    };
    const tests = single(run, { parallelismGroup: (test) => test.pathInSuite[0] })(
      "g1",
      "g2",
      "g3",
      "g4",
      "x1",
      "x2",
      "x3",
      "x4",
    );
    const { codes } = await runAll(tests, { workers: 4, parallelismGroups: { g: 2 } });
    expect([codes, most]).toEqual([Array(8).fill("PASS").join(" "), { all: 4, grouped: 2 }]);
  });

  test("starts nothing after the last failure allowed", async () => {
    expect(await runAll(byPath("PASS", "FAIL1", "FAIL2", "FAIL3"), { workers: 1, maxFailures: 2 })).toMatchObject({
      codes: "PASS FAIL FAIL -",
      stopReason: "max-failures",
    });
  });

  test("was not cut short if the limit came with the last test", async () => {
    expect((await runAll(byPath("FAIL"), { maxFailures: 1 })).stopReason).toBeUndefined();
  });
});

describe("a test that is ended", () => {
  const untilAborted = async (_, { signal }) => once(signal, "abort").then(() => ({ code: "PASS", output: "so far" }));

  test("by its timeout keeps its output, whatever code the format gives", async () => {
    const { results } = await runAll(single(untilAborted, { timeout: 0.01 })("a"));
    expect(results.a).toMatchObject({ code: { name: "TIMEOUT" }, output: expect.stringContaining("so far") });
    expect(results.a.location.kind).toBe("timeout");
  });

  test("by the end of the run is SKIPPED", async () => {
    expect(await runAll(single(untilAborted)("a", "b"), { workers: 1, maxTimeSeconds: 0.01 })).toMatchObject({
      codes: "SKIPPED -",
      stopReason: "max-time",
    });
  });

  test("in a hurry is not waited for, and a slow one is reported first", async () => {
    const onEvent = (event, run) => event.type === "test-slow" && run.stop("SIGINT", true);
    expect((await runAll(single(() => new Promise(() => undefined))("a"), { slowSeconds: 0.01, onEvent })).codes).toBe(
      "SKIPPED",
    );
  });
});

describe("a batch", () => {
  test("is called again with the tests that it did not report", async () => {
    const calls = [];
    const runBatch = async (tests, { report }) => {
      calls.push(tests.length);
      report(tests[0], PASS);
    };
    expect([(await runAll(batched(runBatch)("a", "b", "c"))).codes, calls]).toEqual(["PASS PASS PASS", [3, 2, 1]]);
  });

  test("that reports nothing passes nothing", async () => {
    expect((await runAll(batched(async () => undefined)("a", "b"))).codes).toBe("UNRESOLVED UNRESOLVED");
  });

  test("that hangs costs only the current test", async () => {
    const runBatch = async (tests, { begin, report, signal }) => {
      for (const test of tests) {
        begin(test);
        if (test.pathInSuite === "hang") return void (await once(signal, "abort"));
        report(test, PASS);
      }
    };
    expect((await runAll(batched(runBatch, { timeout: 0.01 })("a", "hang", "c"))).codes).toBe("PASS TIMEOUT PASS");
  });

  test("that throws after its last report costs that test", async () => {
    const runBatch = async (tests, { report }) => {
      tests.forEach((test) => report(test, PASS));
      throw new Error("late");
    };
    const { codes, results } = await runAll(batched(runBatch)("a", "b"));
    expect([codes, results.b.output]).toEqual(["PASS UNRESOLVED", expect.stringContaining("late")]);
  });

  test("cannot lose a test or run one twice", async () => {
    const seen = [];
    const runBatch = async (tests, { report }) =>
      tests.forEach((test) => report(test, (seen.push(test.pathInSuite), PASS)));
    await runAll(fakeTests(["a", "b", "c"], { testFormat: { batch: ([a, b]) => [[a, b], [b]], runBatch } }));
    expect(seen.sort()).toEqual(["a", "b", "c"]);
  });
});

describe("a failing test", () => {
  const failsTwice = () => {
    const runs = new Map();
    return (test) => {
      runs.set(test, (runs.get(test) ?? 0) + 1);
      const passes = test.pathInSuite === "steady" || (test.pathInSuite === "flaky" && runs.get(test) > 2);
      return { code: passes ? "PASS" : "FAIL", output: `${test.pathInSuite} ${runs.get(test)}` };
    };
  };
  const inBatch = (run, fields) =>
    batched(async (tests, { report }) => tests.forEach((test) => report(test, run(test))), fields);

  test.each([
    ["alone", single],
    ["in a batch", inBatch],
  ])("is tried again as its config says, %s", async (_, make) => {
    const { codes, results } = await runAll(make(failsTwice(), { testRetryAttempts: 2 })("flaky", "broken", "steady"));
    expect([codes, results.broken.output]).toEqual(["FLAKYPASS FAIL PASS", "broken 3"]);
    expect(results.flaky.attempts).toMatchObject({ used: 3, failures: [{ output: "flaky 1" }, { output: "flaky 2" }] });
  });

  test("is not tried again for a format that handles retries", async () => {
    const tests = fakeTests(["flaky"], {
      testFormat: { run: failsTwice(), handlesRetries: true },
      testRetryAttempts: 2,
    });
    expect((await runAll(tests)).results.flaky.output).toBe("flaky 1");
  });

  test("whose output matches is run again at the end, and keeps both logs if it passes", async () => {
    const tests = single(failsTwice(), { testRetryAttempts: 1 })("flaky", "broken");
    const { codes, results } = await runAll(tests, { rerunFailed: /flaky/ });
    expect([codes, results.broken.output]).toEqual(["FLAKYPASS FAIL", "broken 2"]);
    expect(results.flaky.output).toMatch(/flaky 3.*flaky 1.*flaky 2/s);
  });

  test("gets one attempt in that round, and is announced as the summary will count it", async () => {
    const ends = [];
    const onEvent = ({ type, result }) => type === "test-end" && ends.push(result.code.name);
    const tests = single(failsTwice(), { testRetryAttempts: 1 })("flaky", "broken");
    const { results } = await runAll(tests, { workers: 1, rerunFailed: /^/, onEvent });
    expect([ends.join(" "), results.broken.output]).toEqual(["FAIL FAIL FLAKYPASS FAIL", "broken 3"]);
  });

  test("is a FAIL if the run ends during its retry", async () => {
    let run,
      attempts = 0;
    const stopsOnRetry = () => (++attempts === 2 && run.stop("max-time"), { code: "FAIL", output: `try ${attempts}` });
    const onEvent = (_, testRun) => (run = testRun);
    const { results } = await runAll(single(stopsOnRetry, { testRetryAttempts: 5 })("a"), { onEvent });
    expect(results.a).toMatchObject({ code: { name: "FAIL" }, output: "try 1" });
  });

  test("of a batch is a FAIL if the run ends before its retry", async () => {
    let run;
    const runBatch = async ([first], { report }) => (report(first, { code: "FAIL" }), run.stop("max-time"));
    const onEvent = (_, testRun) => (run = testRun);
    expect((await runAll(batched(runBatch, { testRetryAttempts: 5 })("a", "b"), { onEvent })).codes).toBe(
      "FAIL SKIPPED",
    );
  });

  test("stays failed if it then skips itself", async () => {
    const codes = ["UNSUPPORTED", "FAIL"];
    expect((await runAll(single(() => ({ code: codes.pop() }))("a"), { rerunFailed: /^/ })).codes).toBe("FAIL");
  });
});

test("time in whileClockStops does not count towards the limit", async () => {
  const run = async (_, context) => {
    await context.whileClockStops(() => sleep(1100));
    return PASS;
  };
  expect((await runAll(single(run, { timeout: 1 })("a"))).codes).toBe("PASS");
});

test("a test's own time limit takes the place of its config's", async () => {
  const run = async ({ pathInSuite }, { setTimeLimit, signal }) => {
    setTimeLimit(Number(pathInSuite));
    await Promise.race([once(signal, "abort"), sleep(pathInSuite === "0" ? 100 : 1e5, 0, { ref: false })]);
    return PASS;
  };
  expect((await runAll([...single(run, { timeout: 0.01 })("0"), ...single(run)("0.01")])).codes).toBe("PASS TIMEOUT");
});

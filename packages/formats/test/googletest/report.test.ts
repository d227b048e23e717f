import { parseReport } from "../../src/googletest/report.ts";

const parse = (...testsuite) => parseReport(JSON.stringify({ testsuites: [{ name: "S", testsuite }] }));

test("only the cases that ran are in a report", () => {
  const { cases } = parse(
    { name: "ok", result: "COMPLETED", time: "0.25s" },
    { name: "old", status: "RUN" },
    { name: "skip", result: "SKIPPED" },
    { name: "off", status: "NOTRUN", result: "SUPPRESSED" },
    { name: "odd", status: "RUN", result: "PENDING" },
  );
  expect([...cases.keys()]).toEqual(["S.ok", "S.old", "S.skip"]);
  expect(cases.get("S.ok")).toEqual({ skipped: false, failures: [], elapsedSeconds: 0.25 });
  expect(cases.get("S.skip").skipped).toBe(true);
});

test("a failure is not undone by a second case of the same name", () => {
  const { cases } = parse({ name: "a", failures: [{ failure: "bad" }] }, { name: "a", result: "COMPLETED" });
  expect(cases.get("S.a").failures).toEqual(["bad"]);
});

test.each([
  ["escaped byte by byte", Buffer.from("Größe加").toString("latin1"), "Größe加"],
  ["as it is", "Größe", "Größe"],
])("text past ASCII is read when it is written %s", (_, written, meant) => {
  const { cases } = parse({ name: written, failures: [{ failure: written }] });
  expect(cases.get(`S.${meant}`).failures).toEqual([meant]);
});

test("a failure with no name belongs to the suite", () => {
  expect(parse({ name: "", failures: [{ failure: "set-up" }] }).sharedFailures.get("S")).toEqual(["set-up"]);
});

test.each(["", "null", "{}", '{"testsuites":[null]}', '{"testsuites":[{"testsuite":[{"failures":1}]}]}'])(
  "%j is not a report",
  (json) => expect(() => parseReport(json)).toThrow(/JSON|not a list of objects/),
);

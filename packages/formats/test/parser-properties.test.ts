import fc from "fast-check";
import { readBenchmark } from "../src/benchmark/directives.ts";
import { parseListing } from "../src/googletest/listing.ts";
import { parseReport } from "../src/googletest/report.ts";
import { MalformedTestError } from "../src/index.ts";
import { fakeTest, SEEDED } from "../support/fakes.ts";

const textOf = (...pieces) =>
  fc.string({ unit: fc.oneof({ arbitrary: fc.constantFrom(...pieces), weight: 9 }, fc.string({ unit: "binary" })) });

test("any output gives a GoogleTest listing of names that are in it", () => {
  const output = textOf("Suite.\n", "  case\n", "  ", ".", "\r\n", "  # TypeParam = ", "  # GetParam() = ");
  const namesAreIn = (text) =>
    parseListing(text).every(({ suite, name }) => text.includes(suite) && text.includes(name));
  fc.assert(fc.property(output, namesAreIn), SEEDED);
});

test("any JSON is a GoogleTest report with finite times, or is refused", () => {
  const or = (arbitrary) => fc.oneof({ arbitrary, weight: 9 }, fc.jsonValue({ maxDepth: 1 }));
  const listOf = (fields) => or(fc.array(or(fc.record(fields)), { maxLength: 2 }));
  const name = or(fc.constantFrom("", "a"));
  const testsuite = listOf({
    name,
    result: or(fc.constantFrom("COMPLETED", "SKIPPED")),
    time: or(fc.constant("0.5s")),
    failures: listOf({ failure: name }),
  });
  const readsOrRefuses = (json) => {
    try {
      return [...parseReport(JSON.stringify(json)).cases.values()].every((one) => Number.isFinite(one.elapsedSeconds));
    } catch (error) {
      return /is not a list of objects/.test(error.message);
    }
  };
  fc.assert(fc.property(or(fc.record({ testsuites: listOf({ name, testsuite }) })), readsOrRefuses), SEEDED);
});

test("any text is a benchmark whose metrics have names of their own, or is malformed", () => {
  const readsOrIsMalformed = (text) => {
    try {
      const names = [...readBenchmark(fakeTest(), () => Buffer.from(`RUN: x\n${text}`)).metricNames.values()];
      return new Set(names).size === names.length;
    } catch (error) {
      return error instanceof MalformedTestError;
    }
  };
  const source = textOf("METRIC: a: x\n", "METRIC:", "PREPARE:", "VERIFY:", "b", ":", " ", "\\", "\n");
  fc.assert(fc.property(source, readsOrIsMalformed), { ...SEEDED, numRuns: 200 });
});

import { UserError } from "@tslit/base";
import {
  benchmark,
  BUILT_IN_FORMATS,
  executableTest,
  golden,
  googleTest,
  oneCommandPerFile,
  shTest,
} from "../src/index.ts";

test.each([
  [() => shTest(true), "shTest() takes an object of options, but was given true"],
  [() => shTest({ executeExternl: true }), /unknown shTest\(\) option "executeExternl"; did you mean .executeExternal/],
  [() => shTest({ preambleCommands: "ls" }), `option "preambleCommands" must be an array of strings, but it is 'ls'`],
  [() => shTest({ extraSubstitutions: [["", "x"]] }), 'option "extraSubstitutions" must be an array of [pattern'],
  [() => googleTest({ zzz: 1 }), "its options are subDirs, suffix, prefix, runUnder"],
  [() => executableTest({ zzz: 1 }), "it takes none"],
  [() => oneCommandPerFile(), 'option "command" must be'],
  [() => oneCommandPerFile({ command: [] }), 'option "command" must be'],
  [() => oneCommandPerFile({ command: "ls", pattern: "*.h" }), 'option "pattern" must be a RegExp'],
  [() => benchmark({ repeats: 1.5 }), 'option "repeats" must be a whole number from 1 to 10000, but it is 1.5'],
  [() => golden({ command: "cat %s" }), 'option "expected" must be how the names'],
  [() => golden({ command: "cat %s", expected: "../a" }), 'option "expected" must be'],
  [() => golden({ command: "cat %s", expected: ".a", status: "1" }), 'option "status" must be'],
  [() => golden({ command: "cat %s", expected: ".a", stderr: ".a" }), "must name different endings"],
  [BUILT_IN_FORMATS.Golden, "needs a command"],
  [BUILT_IN_FORMATS.OneCommandPerFile, "needs a command"],
])("bad options %#", (make, message) => {
  expect(make).toThrow(UserError);
  expect(make).toThrow(message);
});

test.each(["ShTest", "Transcript", "GoogleTest", "ExecutableTest", "Benchmark"])(
  "%s is registered under its name",
  (name) => {
    expect(BUILT_IN_FORMATS[name]().name).toBe(name);
  },
);

import path from "node:path";
import fc from "fast-check";
import { fromUtf8, UserError } from "@tslit/base";
import { project, writeFiles } from "../../../e2e/support/project.ts";
import { consoleOptionsOf } from "../../src/options/console-options.ts";
import { parseCommandLine } from "../../src/options/parse.ts";
import { OPTIONS } from "../../src/options/table/index.ts";
import { quoteWord } from "../../src/options/words.ts";

const parse = (line, env = {}) => parseCommandLine(line.split(" ").filter(Boolean), env);

test.each([
  ["-svj4 t", { progressBar: true, testOutput: "failed", workers: 4 }],
  ["-vv -j=3", { testOutput: "failed", workers: 3 }],
  ["--thr 2 --max-f=5", { workers: 2, maxFailures: 5 }],
  ["-u --filter -1 007", { updateTests: true, filter: ["-1"] }],
  ["--rep", { reportFailuresOnly: true }],
  [
    "-Da=b=c -D d --param=e=",
    {
      param: [
        ["a", "b=c"],
        ["d", ""],
        ["e", ""],
      ],
    },
  ],
  ["-j1 -j2 --filter a --filter b", { workers: 2, filter: ["a", "b"] }],
  ["-s --no-progress-bar --no-gtest-sharding", { progressBar: false, gtestSharding: false }],
  ["--order=lexical --shuffle", { order: "random" }],
  ["--vg-arg=-q --filter 1 --filter 1", { vgArg: ["-q"], filter: ["1", "1"] }],
])("%s", (line, values) => expect(parse(line).values).toMatchObject(values));

test.each([
  ["--fliter x", "unknown option --fliter; did you mean --filter?"],
  ["-verbose", "did you mean --verbose?"],
  ["--show-x", "ambiguous option: --show-x could match --show-xfail, --show-xpass"],
  ["-j0", "argument --workers: requires positive integer, but found '0'"],
  ["--max-tests 1.5", "requires positive integer"],
  ["--filter -v", "argument --filter: expected one argument"],
  ["--filter a --filter", "argument --filter: expected one argument"],
  ["-v --filter --filter a", "argument --filter: expected one argument"],
  ["--quiet=no", "argument --quiet: takes no value"],
  ["--shard=3/2", "requires 'auto', or N/M with N from 1 to M"],
  ["@/no/such/file", "cannot read the response file /no/such/file: no such file or directory"],
])("%s is refused", (line, message) => expect(() => parse(line)).toThrow(message));

test("paths may stand anywhere, and after -- may look like options", () => {
  expect(parse("a -v 01 -j 2 true -- -d").paths).toEqual(["a", "01", "true", "-d"]);
});

test("LIT_OPTS overrides the arguments, which override a variable", () => {
  const env = { LIT_FILTER: "variable", LIT_XFAIL: "a;b", LIT_MAX_WORKERS: "9" };
  expect(parse("", env).values).toMatchObject({ filter: ["variable"], xfail: ["a;b"], workers: 9 });
  expect(parse("--filter x", env).values.filter).toEqual(["x"]);
  const { values } = parse("--filter x -Da -j2", { ...env, LIT_OPTS: "--filter 'y z' -Db -j3" });
  expect(values).toMatchObject({
    filter: ["y z"],
    param: [
      ["a", ""],
      ["b", ""],
    ],
    workers: 3,
  });
  expect(() => parse("", { LIT_NUM_SHARDS: "many" })).toThrow("LIT_NUM_SHARDS: requires positive integer");
});

test.each([
  ["-sv", "failed", "failed"],
  ["-sa", "all", "all"],
  ["-as", "failed", "failed"],
  ["-vq", "off", "failed"],
  ["-a --print-result-after=off", "off", "off"],
])("%s shows the logs of %s and the results of %s", (line, testOutput, printResultAfter) => {
  expect(consoleOptionsOf(parse(line), false)).toMatchObject({ testOutput, printResultAfter });
});

test.each(["utf-8", "utf-8-bom", "utf-16le", "utf-16be"])(
  "a response file in %s gives one argument a line",
  (encoding) => {
    const folder = project({ args: fromUtf8(Buffer.from("-j\r\n3\r\n\r\nmy tests"), encoding) });
    expect(parseCommandLine([`@${folder}/args`], {})).toMatchObject({ values: { workers: 3 }, paths: ["my tests"] });
  },
);

test("in a response file, blanks at the end of a line count only in a parameter", () => {
  const folder = project({ args: "  --filter \na \n--filter=b|c \n-D\nx= \n-Dy= \nmy tests \n" });
  expect(parseCommandLine([`@${folder}/args`], {})).toMatchObject({
    values: {
      filter: ["a", "b|c"],
      param: [
        ["x", " "],
        ["y", " "],
      ],
    },
    paths: ["my tests"],
  });
});

test("a response file that includes itself is refused", () => {
  const folder = project();
  const file = path.join(project({ args: `@${folder}/loop` }), "args");
  writeFiles(folder, { loop: `@${file}` });
  expect(() => parseCommandLine([`@${file}`], {})).toThrow("includes itself");
});

test("any value comes through as it was written", () => {
  const comesThrough = (value) => expect(parseCommandLine([`--filter=${value}`], {}).values.filter).toEqual([value]);
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(..."\"' =-\n\\a1.") }), comesThrough), {
    seed: 1,
    numRuns: 300,
  });
});

test("quoted words split back into themselves", () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: "binary-ascii" })), (words) =>
      expect(
        parseCommandLine([], { LIT_OPTS: ["--", ...words.map((word) => quoteWord(`x${word}`))].join(" ") }).paths,
      ).toEqual(words.map((word) => `x${word}`)),
    ),
    { seed: 1 },
  );
});

test("any command line parses or is refused with a message", () => {
  const word = fc.oneof(
    fc.constantFrom(...Object.values(OPTIONS).flatMap((option) => option.names)),
    fc.stringMatching(/^[-a-z=0-9/'"\\ ]{0,6}$/),
  );
  const neverCrashes = (args, opts) => {
    try {
      expect(parseCommandLine(args, { LIT_OPTS: opts.join(" ") }).paths).toBeInstanceOf(Array);
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  };
  fc.assert(fc.property(fc.array(word, { maxLength: 4 }), fc.array(word, { maxLength: 2 }), neverCrashes), {
    seed: 1,
    numRuns: 500,
  });
});

// Each workload is a suite and how to run it. `bare` gives its outside commands, to be timed with no runner around them.
import { range, tests } from "./measure.js";
import { largePythonSuite } from "./python-suite.js";

const spawnTests = (count) => tests(count, () => "RUN: seq 3\n");
const times = (count, command) => () => range(count).map(() => command);

const COMPILER = {
  files: () => tests(200, compilerTest),
  bare: () => range(200).map((index) => `${compiler(index)} < t${index}.test`),
};

export const WORKLOADS = {
  compiler: COMPILER,
  "compiler-warm": { ...COMPILER, ownArgs: ["--warm=auto"] },
  spawn: { files: () => spawnTests(1500), bare: times(1500, "seq 3") },
  mixed: {
    files: mixedSuite,
    args: ["-j2", "--max-failures=5", "."],
    bare: () => [...times(1500, "seq 3")(), "./programs/one.run"],
  },
  serial: { files: () => spawnTests(1000), workers: 1, bare: times(1000, "seq 3") },
  check: { files: () => tests(1000, checkTest), bare: times(1000, "seq 200") },
  files: { files: () => tests(150, filesTest), bare: () => range(150).map(filesCommands) },
  one: { files: () => spawnTests(1), bare: times(1, "seq 3"), runsFactor: 5 },
  "one-python": { files: () => ({ ...spawnTests(1), "lit.cfg.ts": null }), bare: times(1, "seq 3"), runsFactor: 5 },
  list: {
    args: ["--show-tests", "."],
    files: () => Object.fromEntries(range(50_000).map((index) => [`d${index % 500}/t${index}.test`, "RUN: true\n"])),
    bare: times(1, "find . -name '*.test' | sort"),
  },
  "list-python": {
    args: ["--show-tests", "."],
    files: largePythonSuite,
    bare: times(1, "find . -name '*.cpp' | sort"),
  },
  googletest: {
    files: googleTestSuite,
    build: ["g++", "cases.cpp", "-lgtest", "-pthread", "-o", "UnitTests"],
    bare: times(1, "./UnitTests"),
  },
  filecheck: {
    files: () => largeCheck(2000),
    programs: ["FileCheck-22", "tslit-filecheck"],
    args: ["checks", "--input-file=input"],
    runsFactor: 3,
  },
};

/** The tests of `spawn` with a tenth of them in a group that runs one at a time, and one test of another format. */
function mixedSuite() {
  const inFolders = Object.entries(spawnTests(1500)).map(([name, text], index) => [
    index % 10 ? name : `alone/${name}`,
    text,
  ]);
  return {
    ...Object.fromEntries(inFolders),
    "alone/lit.local.cfg.ts": `export default (config, lit) => {
  lit.parallelismGroups.alone = 1;
  config.parallelismGroup = "alone";
};\n`,
    "alone/lit.local.cfg": 'lit_config.parallelism_groups["alone"] = 1\nconfig.parallelism_group = "alone"\n',
    "programs/lit.local.cfg.ts": 'export default { testFormat: "ExecutableTest", suffixes: [".run"] };\n',
    "programs/lit.local.cfg":
      'import lit.formats\nconfig.test_format = lit.formats.ExecutableTest()\nconfig.suffixes = [".run"]\n',
    "programs/one.run": "#!/bin/sh\n",
  };
}

/** Thirty checks, which differ from test to test. */
function checkTest(index) {
  const checks = range(10).flatMap((group) => {
    const first = 10 + group * 18 + (index % 13);
    return [
      `CHECK: {{^}}${first}{{$}}`,
      `CHECK-NEXT: [[TENS${group}:[0-9]+]]${(first + 1) % 10}`,
      (first + 2) % 10 === 0 ? "CHECK-NEXT: {{[0-9]+}}0" : `CHECK-NEXT: [[TENS${group}]]{{[0-9]}}`,
    ];
  });
  return ["RUN: seq 200 | FileCheck %s", ...checks, ""].join("\n");
}

function filesTest(index) {
  return `RUN: rm -rf %t
RUN: split-file %s %t
RUN: cat %t/a.txt %t/b.txt > %t/both.txt
RUN: diff %t/both.txt %t/expected.txt
RUN: not diff %t/a.txt %t/b.txt
RUN: cat %t/both.txt | count 3
RUN: FileCheck %s --input-file=%t/both.txt
CHECK: alpha {{[0-9]+}}
CHECK-NEXT: beta
#--- a.txt
alpha ${index}
beta
#--- b.txt
gamma
#--- expected.txt
alpha ${index}
beta
gamma
`;
}

/** The same steps with the system's programs and LLVM's. */
function filesCommands(index) {
  return filesTest(index)
    .match(/(?<=^RUN: ).*/gm)
    .join("\n")
    .replaceAll("%s", `t${index}.test`)
    .replaceAll("%t", `bare${index}`);
}

const compiler = (index) => (index % 2 ? "opt -S -O2" : "llc -mtriple=x86_64-linux-gnu");

function compilerTest(index) {
  const functions = range(8).map(
    (number) => `; CHECK-LABEL: f${number}${index % 2 ? "(" : ":"}
; CHECK: ret{{q| i32}}
define i32 @f${number}(i32 %a, i32 %b) {
  %sum = add i32 %a, ${index + number}
  %product = mul i32 %sum, %b
  %less = icmp slt i32 %product, %a
  %result = select i1 %less, i32 %product, i32 %sum
  ret i32 %result
}
`,
  );
  return [`; RUN: ${compiler(index)} < %s | FileCheck %s`, ...functions].join("\n");
}

function googleTestSuite() {
  return {
    "lit.cfg.ts": 'export default { name: "bench", testFormat: "GoogleTest" };\n',
    "lit.cfg.py":
      'import lit.formats\nconfig.name = "bench"\nconfig.test_format = lit.formats.GoogleTest(".", "Tests")\n',
    "cases.cpp": `#include <gtest/gtest.h>
struct Trivial : testing::TestWithParam<int> {};
TEST_P(Trivial, Passes) {}
INSTANTIATE_TEST_SUITE_P(All, Trivial, testing::Range(0, 10000));
int main(int count, char **words) { testing::InitGoogleTest(&count, words); return RUN_ALL_TESTS(); }
`,
  };
}

/** Each block is a label, and then 24 lines that capture a register and use the one before. */
export function largeCheck(blocks) {
  const text = (label, line) =>
    range(blocks)
      .flatMap((block) => [label(block), ...range(24).map((index) => line(block, index))])
      .join("\n");
  return {
    checks: text(
      (block) => `CHECK-LABEL: define i32 @f${block}(`,
      (block, index) => `CHECK-NEXT: [[T${index}:%.*]] = add i32 ${index ? `[[T${index - 1}]]` : "%a"}, ${block}`,
    ),
    input: text(
      (block) => `define i32 @f${block}(i32 %a) {`,
      (block, index) => `  %t${index} = add i32 ${index ? `%t${index - 1}` : "%a"}, ${block}`,
    ),
  };
}

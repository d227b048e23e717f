// Each workload is a suite, how much faster than lit tslit must run it, and, where there is one, its limit: the
// same outside commands with no runner around them.
import { range, tests } from "./measure.js";

export const WORKLOADS = {
  spawn: { goal: 1.4, files: () => tests(1500, () => "RUN: seq 3\n"), bare: () => range(1500).map(() => "seq 3") },
  check: { goal: 3, files: () => tests(1000, checkTest), bare: () => range(1000).map(() => "seq 200") },
  files: { goal: 25, files: () => tests(150, filesTest) },
  compiler: {
    goal: 1.1,
    files: () => tests(200, compilerTest),
    bare: () => range(200).map((index) => `${compiler(index)} < t${index}.test`),
  },
  one: { goal: 1.2, files: () => tests(1, () => "RUN: seq 3\n"), limit: [process.execPath, "-e", "0"], runsFactor: 5 },
  list: {
    goal: 2.5,
    args: ["--show-tests", "."],
    files: () => Object.fromEntries(range(50_000).map((index) => [`d${index % 500}/t${index}.test`, "RUN: true\n"])),
  },
  googletest: {
    goal: 1,
    files: googleTestSuite,
    build: ["g++", "cases.cpp", "-lgtest", "-pthread", "-o", "UnitTests"],
  },
  filecheck: {
    goal: 1,
    files: () => largeCheck(2000),
    programs: ["FileCheck-22", "tslit-filecheck"],
    args: ["checks", "--input-file=input"],
    runsFactor: 3,
  },
};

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

import { lint, placesOf, testsIn } from "../../support/suite.ts";

const CHECKS = ["# ON-LABEL: a", "# OFF-LABEL: b"];
const config = {
  substitutions: [
    ["%check", "/opt/bin/FileCheck-22 %s --check-prefix=ON"],
    ["%os", "LINUX"],
  ],
};

test.each([
  "tool | %check",
  "tool | not FileCheck -check-prefix ON %s",
  "tool | env A=b timeout 5 filecheck --check-prefixes=ON,OTHER %s",
  "sh -c 'tool | FileCheck %s --check-prefix=ON'",
  "tool | env FILECHECK_OPTS=--check-prefix=ON FileCheck %s",
  "export FILECHECK_OPTS=--check-prefix=ON && tool | FileCheck %s",
  "cd %S && tool | FileCheck a.test --check-prefix=ON",
  "cp %s %t && tool | FileCheck %t --check-prefix=ON",
  "python gen.py %s | FileCheck %s --check-prefix=ON",
  "tool | FileCheck %s --check-prefix=%if a %{OTHER%} %else %{ON%}",
])("%j enables ON and nothing else", (command) => {
  expect(lint([`# RUN: ${command}`, ...CHECKS], config)).toEqual(["3 unused-prefix"]);
});

test.each([
  "python3 driver.py %s",
  "%S/driver.sh %s",
  "check_output %s %t",
  "tool | judge %s",
  "judge %s --check-prefix=ON",
  "%undefined",
  "tool | FileCheck %s --some-other-option",
  "tool | FileCheck @%t.rsp",
  "tool | FileCheck %s --check-prefix=%os",
  "for p in ON OFF; do tool | FileCheck %s --check-prefix=$p; done",
  "(tool | FileCheck %s)",
])("%j may enable anything", (command) => {
  expect(lint([`# RUN: ${command}`, ...CHECKS], { ...config, options: { executeExternal: true } })).toEqual([]);
});

test("a program on the PATH may be a wrapper if it is a script", () => {
  const files = { "a.test": "# RUN: judge %s\n# CHECK: a" };
  expect(placesOf(testsIn({ ...files, "bin/judge": "#!/bin/sh\n" }))).toEqual([]);
  expect(placesOf(testsIn(files))).toEqual(["a.test:2 no-filecheck"]);
});

test("a test that is a script is a wrapper only if it names FileCheck", () => {
  expect(lint(["# RUN: python %s", "# CHECK: a"])).toEqual(["2 no-filecheck"]);
  expect(lint(["# RUN: python %s", "# CHECK: a", "run(['FileCheck', __file__])"])).toEqual([]);
});

test("the config's FILECHECK_OPTS enables prefixes until it is unset", () => {
  const environment = { FILECHECK_OPTS: "--check-prefix=ON" };
  expect(lint(["# RUN: tool | FileCheck %s", ...CHECKS], { environment })).toEqual(["3 unused-prefix"]);
  expect(lint(["# RUN: tool | env -u FILECHECK_OPTS FileCheck %s", "# CHECK: a"], { environment })).toEqual([]);
});

test("a prefix that the config completes stands for its family, and one that DEFINE completes does not", () => {
  const checks = ["# OS-DARWIN-LABEL: a", "# OFF-LABEL: b"];
  expect(lint(["# RUN: tool | FileCheck %s --check-prefix=OS-%os", ...checks], config)).toEqual(["3 unused-prefix"]);
  const defined = ["# DEFINE: %{p} = LINUX", "# RUN: tool | FileCheck %s --check-prefix=OS-%{p}", ...checks];
  expect(lint(defined)).toEqual(["3 unused-prefix", "4 unused-prefix"]);
});

test("preamble commands and extra substitutions count", () => {
  const options = { preambleCommands: ["tool | %fc"], extraSubstitutions: [["%fc", "FileCheck %s --check-prefix=ON"]] };
  expect(lint(CHECKS, { options })).toEqual(["2 unused-prefix"]);
});

test("each split-file part has the prefixes of the calls that read it", () => {
  const lines = [
    "# RUN: split-file %s %t && cd %t",
    "# RUN: tool | FileCheck one --check-prefix=ON",
    ...["#--- one", ...CHECKS],
    ...["#--- two", "# ON-LABEL: a"],
  ];
  expect(lint(lines)).toEqual(["5 unused-prefix", "7 no-filecheck"]);
});

test("after END., parts that are tests or data are left alone, and check files are not", () => {
  const lines = [
    ...["RUN: split-file %s %t", "RUN: tool | FileCheck %t/checks", "END."],
    ...["#--- inner.test", "RUN: tool", "CEHCK: a"],
    ...["#--- data", "OFF-NEXT: a"],
    ...["#--- checks", "CHECK: a", "CHECK-NEXT b"],
  ];
  expect(lint(lines)).toEqual(["11 missing-colon"]);
});

test("a check file under the test's folder is linted with the prefixes of every test there, selected or not", () => {
  const [first] = testsIn({
    "a.test": "RUN: tool | FileCheck %S/Inputs/checks --check-prefix=A",
    "b.test": "RUN: tool | FileCheck %S/Inputs/checks --check-prefix=B",
    "Inputs/checks": "A-LABEL: a\nB-LABEL: b\nC-LABEL: c",
  });
  expect(placesOf([first])).toEqual(["checks:3 unused-prefix"]);
});

test("a check file elsewhere has slips, but no unused prefixes", () => {
  const tests = testsIn({ "x/a.test": "RUN: tool | FileCheck %S/../checks", checks: "CHECK-NEXT a\nOFF-NEXT: b" });
  expect(placesOf(tests)).toEqual(["checks:1 missing-colon"]);
});

test("a test may enable a prefix in another, selected or not", () => {
  const tests = testsIn({
    "a.test": "RUN: tool | FileCheck %s\nCHECK: a\nB-LABEL: b",
    "b.test": "RUN: tool | FileCheck %S/a.test --check-prefix=B",
  });
  expect([tests, [tests[0]], [tests[1]]].map(placesOf)).toEqual([[], [], []]);
});

test("a FileCheck among the clean-up commands enables its prefix", () => {
  const lines = ["RUN: tool |& FileCheck %s", "CHECK: a", "AFTER-NOT: b"];
  expect(lint(lines)).toEqual(["3 unused-prefix"]);
  expect(lint(lines, { options: { cleanupCommands: ["FileCheck %s --check-prefix=AFTER < %t"] } })).toEqual([]);
});

test("a command that runs in process may check the file as a script may", () => {
  const lines = ["RUN: tool %s", "CHECK-LABEL: a", "CHECK-NEXT: b"];
  expect(lint(lines)).toEqual(["2 no-filecheck"]);
  expect(lint(lines, { commands: { tool: "/tool.ts" } })).toEqual([]);
});

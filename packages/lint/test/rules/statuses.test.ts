import { lint } from "../../support/suite.ts";

test.each(["tool | FileCheck %s; rm %t", "diff a b && echo same; true", "not grep a b; true"])(
  "nothing looks at the check in %s",
  (command) => expect(lint([`RUN: ${command}`])).toEqual(["1 ignored-status"]),
);

test.each([
  ["RUN: tool; diff a b"],
  ["RUN: diff a b > %t; true"],
  ["RUN: grep a b || echo none; true"],
  ["RUN: diff a b; test $? -eq 1"],
  ["RUN: diff a b & true"],
  ["RUN: server &"],
])("%s is as it was meant", (...lines) => {
  expect(lint(lines, { options: { expandVariables: true } })).toEqual([]);
});

test("a FileCheck that is piped on counts only under pipefail", () => {
  const lines = ["RUN: tool | FileCheck %s | tee log"];
  expect([lint(lines, { pipefail: false }), lint(lines, { pipefail: true })]).toEqual([["1 ignored-status"], []]);
});

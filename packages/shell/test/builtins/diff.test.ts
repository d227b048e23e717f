import fc from "fast-check";
import { findChanges } from "../../src/builtins/diff/changes.ts";
import { runHere } from "../../support/scripts.ts";

async function diff(args, files) {
  const { status, stdout, cwd } = await runHere(`diff ${args} 2>&1`, { files });
  return [status, stdout.replaceAll(`${cwd}/`, "")];
}

test.each([
  ["", "*** a\n--- b\n***************\n*** 1,3 ****\n  1\n! 2\n  3\n--- 1,4 ----\n  1\n! x\n  3\n+ 4\n"],
  ["-u", "--- a\n+++ b\n@@ -1,3 +1,4 @@\n 1\n-2\n+x\n 3\n+4\n"],
  ["-U 0", "--- a\n+++ b\n@@ -2 +2 @@\n-2\n+x\n@@ -3,0 +4 @@\n+4\n"],
  ["-U x", "Error: invalid '-U' argument: x\n"],
  ["c", "Error: missing or extra operand\n"],
])("diff %s prints what lit's prints", async (flags, expected) => {
  expect(await diff(`${flags} a b`, { a: "1\n2\n3\n", b: "1\nx\n3\n4\n" })).toEqual([1, expected]);
});

test.each([
  ["", "a b", 1],
  ["-b", " a \t b", 0],
  ["-b", "ab\n", 1],
  ["-w", "ab\n", 0],
  ["", "a b\r\n", 1],
  ["--strip-trailing-cr", "a b\r\n", 0],
  ["-I '#.*$'", "# c\na b\n", 0],
  ["-I c", "# c\na b\n", 1],
  ["-w", Buffer.from("a b\xff\n", "latin1"), 1],
])("diff %s of 'a b' and %j gives %d", async (flags, b, status) => {
  expect((await diff(`${flags} a b`, { a: "a b\n", b }))[0]).toBe(status);
});

test("compares folders", async () => {
  const files = { "a/same": "1", "b/same": "1", "a/only": "", "a/kind/f": "", "b/kind": "" };
  expect(await diff("-r a b", files)).toEqual([
    1,
    "File a/kind is a directory while file b/kind is a regular empty file\nOnly in a: only\n",
  ]);
});

test("the changes turn the left into the right", () => {
  const lines = fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 250, size: "max" });
  fc.assert(
    fc.property(lines, lines, (left, right) => {
      const patched = [...left];
      for (const change of findChanges(left, right).reverse()) {
        const { start, end } = change.left;
        patched.splice(start, end - start, ...right.slice(change.right.start, change.right.end));
      }
      expect(patched).toEqual(right);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  ["a\nb c\n", "a\nb\u00a0c\n", "line 2 of y looks like line 2 of x, but column 2 has a no-break space"],
  ["a\n", "new\na\r\n", "line 2 of y looks like line 1 of x, but column 2 has a carriage return"],
  ["a b\n", "a\tb\n", "has a tab where a space is expected"],
  ["a\n", "a", "y has no newline at its end"],
  ["a\nb\n", "a\nc\n", "the first difference is at line 2 of x"],
])("%j against %j is explained where no test can see it", async (x, y, reason) => {
  const { ending, stdout, transcript } = await runHere("diff -U0 x y 2>&1", { files: { x, y } });
  expect(ending.failure.message).toContain(reason);
  expect(transcript.includes(reason)).toBe(!reason.includes("first difference"));
  expect(stdout).not.toContain(reason);
  expect(stdout.endsWith(`+${y.match(/[^\n]*\n?$/)[0]}`)).toBe(true);
});

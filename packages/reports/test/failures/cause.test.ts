import fc from "fast-check";
import { causeOf } from "../../src/failures/cause.ts";
import { withoutParticulars } from "../../src/failures/particulars.ts";
import { failing, result, SEEDED, textWith } from "../../support/records.ts";

const keysOf = (kind, texts, command) => texts.map((text, at) => causeOf(failing(`t${at}.c`, kind, text, command)).key);

test.each([
  ["exit", "error: bad pointer 0x7ffe12ab", "error: bad pointer 0x55d0"],
  ["exit", "/home/a/x.c:3:14: error: no type", "C:\\b\\y.c:120:1: error: no type"],
  ["exit", "x.c:3: error: no type", "<stdin>:12:5: error: no type"],
  ["exit", "cannot open t0.c", "cannot open ../src/t1.c"],
  ["exit", "cannot open tmpab_cd", "cannot open Output/x.c.tmp.o"],
  ["exit", "ld: main-a1b2cf.o: cannot link", "ld: util-ffeedd.o: cannot link"],
  ["exit", "step one\nerror: took -1.5 s\n1 error", "error: took 20 s"],
  ["signal", "working on x", "working on y"],
  [
    "mismatch",
    "-call @start(i64 4, ptr [[A]])\n+call @start(ptr %a)",
    "-call @start(i64 16, ptr b)\n+call @start(ptr b)",
  ],
  ["mismatch", "--- a\n+++ b\n-str x1 // Folded Spill\n+str x1 // Spill", "-str x2 // Folded Spill\n+str x2 // Spill"],
])("a failure of kind %s has one cause with %j and %j", (kind, ...texts) => {
  const [first, second] = keysOf(kind, texts, kind === "signal" ? { signal: "SIGSEGV" } : {});
  expect(first).toBe(second);
});

test.each([
  ["exit", "error: no type", "error: no name"],
  ["exit", "error: I/O failed", "error: read/write failed"],
  ["exit", "error: bad template", "error: bad temperature"],
  ["signal", "x.c:1: Assertion `p' failed.\nStack dump:", "x.c:1: Assertion `q' failed.\nStack dump:"],
  ["mismatch", "-hello world\n+hello moon", "-hello world\n+hello sun"],
  ["mismatch", "-[[A]] = add\n+%1 = or", "-[[A]] = sub\n+%1 = or"],
  ["mismatch", "not a diff", "nor is this"],
  ["mismatch", "-3\n+2", "-6\n+5"],
])("a failure of kind %s has two causes with %j and %j", (kind, ...texts) => {
  const [first, second] = keysOf(kind, texts);
  expect(first).not.toBe(second);
});

test("programs and signals tell causes apart, and a wrapper does not", () => {
  const keyOf = (argv, signal) => causeOf(failing("a", "signal", "", { argv, signal })).key;
  expect(keyOf(["not", "--crash", "env", "A=1", "/bin/cc.exe", "-O"], "SIGSEGV")).toBe("signal cc SIGSEGV");
  expect(keyOf(["ld"], "SIGABRT")).toBe("signal ld SIGABRT");
  expect(keyOf(["/x/Output/a.tmp"], "SIGABRT")).toBe("signal <test> SIGABRT");
});

test("a missing program is one cause, whatever its arguments", () => {
  const causes = ["-a", "-b"].map((option) => {
    const location = {
      file: "a",
      line: 1,
      kind: "not-found",
      message: `cc ${option}`,
      command: { argv: ["cc", option] },
    };
    return causeOf(result("a", "FAIL", { location }));
  });
  expect(causes).toMatchObject(Array(2).fill({ key: "not-found cc", title: "cc was not found" }));
});

test("a failure with no location has the cause that its log gives", () => {
  const [one, two] = [1, 2].map((line) =>
    causeOf(result("a", "FAIL", { output: `x\n/p/a.py:${line}: ValueError: bad` })),
  );
  expect([one.key, one.title]).toEqual([two.key, "/p/a.py:1: ValueError: bad"]);
});

test("no number or folder is ever part of a cause", () => {
  const folder = fc.stringMatching(/^(\/[\w.-]{1,8}){1,4}$/);
  const property = fc.property(folder, fc.nat(), (where, number) => {
    expect(withoutParticulars(`${where}/a.c:${number}: got ${number} at 0x${number.toString(16)}`)).toBe(
      "<path>: got N at N",
    );
  });
  fc.assert(property, SEEDED);
});

test("any excerpt gives a cause of one line", () => {
  const text = textWith("\n-", "\n+", "[[", "]]", "{{", "error: ", "word ", "\r");
  const property = fc.property(fc.constantFrom("exit", "mismatch"), text, (kind, excerpt) => {
    const { key, title } = causeOf(failing("a", kind, excerpt));
    expect(key + title).toMatch(/^\P{Cc}+$/u);
  });
  fc.assert(property, SEEDED);
});

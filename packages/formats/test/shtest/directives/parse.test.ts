import fc from "fast-check";
import { parseTestScript, readTestScript } from "../../../src/shtest/directives/parse.ts";
import { MalformedTestError } from "../../../src/shtest/errors.ts";
import { SEEDED } from "../../../support/fakes.ts";

const parse = (source, custom?) => parseTestScript(source, "a.test", custom);
const commands = (source) => parse(source).steps.map(({ line, lastLine, text }) => [line, lastLine, text]);
const expressions = (conditions) => conditions.map(({ expression }) => expression);

test("the leftmost keyword takes the line, even inside a word", () => {
  const { directives } = parse("x\n; NORUN: echo XFAIL: *\n\n// XFAIL: a\nrun: no\nRUN : no");
  expect(directives).toEqual([
    { keyword: "RUN:", text: " echo XFAIL: *", line: 2 },
    { keyword: "XFAIL:", text: " a", line: 4 },
  ]);
});

test("END. ends the search only when nothing follows it on its line", () => {
  expect(commands("END. RUN: hidden\nRUN: a\nTHE END.  \nRUN: b")).toEqual([[2, 2, " a"]]);
});

test("a command continues over other lines, and white space may follow the backslash", () => {
  expect(commands("RUN: a \\  \ntext\nREQUIRES: x\nRUN:b\\\nRUN:\nRUN: c")).toEqual([
    [1, 5, " a b"],
    [6, 6, " c"],
  ]);
});

test("%(line) goes by the line it is written on", () => {
  expect(commands("\nRUN: %(line) \\\nRUN: %(line+1) %(line - 5) %(line )")).toEqual([[2, 3, " 2  4 -2 %(line )"]]);
});

test("a definition's lines are joined by one space", () => {
  const [step] = parse("DEFINE: %{a} \\\nDEFINE: \\\nDEFINE:   = x=1   \\ \nDEFINE:   y ").steps;
  expect(step).toMatchObject({ name: "%{a}", value: "x=1 y", line: 1, lastLine: 4 });
});

test("expressions are split at commas and continued by a backslash", () => {
  const script = parse("REQUIRES: a,, b && \\\nREQUIRES: c, \\\nREQUIRES: d\nXFAIL: *\nXFAIL:");
  expect(expressions(script.requires)).toEqual(["a", "b && c", "d"]);
  expect(expressions(script.xfail)).toEqual(["*"]);
});

test("custom commands become steps and custom values are only listed", () => {
  const script = parse("SETUP: a \\\nSETUP: b\nÜBER: c \\\nRUN: d", { commands: ["SETUP:"], values: ["ÜBER:"] });
  expect(script.steps.map(({ keyword, text }) => keyword + text)).toEqual(["SETUP: a  b", "RUN: d"]);
  expect(script.directives[2]).toEqual({ keyword: "ÜBER:", text: " c \\", line: 3 });
  expect(() => parse("", { values: ["RUN:"] })).toThrow("built in");
  expect(() => parse("", { values: ["SETUP"] })).toThrow("must end in");
});

describe("files as people save them", () => {
  const text = "RUN: echo é \\\nRUN: 😀\nEND.\nRUN: no";
  test.each([
    ["a BOM", Buffer.from(`\ufeff${text}`)],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR alone", Buffer.from(text.replaceAll("\n", "\r"))],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("%s changes nothing", (_, bytes) => expect(parse(bytes)).toEqual(parse(text)));

  test("a lone CR ends a line between two directives, and is data elsewhere", () => {
    expect(commands("RUN: a\rRUN: b\n")).toEqual([
      [1, 1, " a"],
      [2, 2, " b"],
    ]);
    expect(commands("x\ry\nRUN: a\rb\n")).toEqual([[2, 2, " a\rb"]]);
  });

  test("Latin-1 may stand anywhere but in a directive", () => {
    expect(commands(Buffer.from("café RUN: a\nTHE END. voilà", "latin1"))).toEqual([[1, 1, " a"]]);
    expect(() => parse(Buffer.from("\nRUN: café", "latin1"))).toThrow("a.test:2: This 'RUN:' line is not valid UTF-8");
  });

  test("a file that cannot be read is named", () => {
    expect(() => readTestScript("/no/such.test")).toThrow("/no/such.test: Cannot read the test: no such file");
  });
});

test.each([
  ["RUN: a \\\nRUN: b \\", "a.test:2: Test has unterminated 'RUN:' directive (with '\\') from line 1 to 2"],
  ["RUN: a \\\nDEFINE: %{a} =\nRUN: b", "a.test:1: Test has unterminated 'RUN:' directive (with '\\') at line 1"],
  ["DEFINE: %{a} = \\\nREDEFINE: %{a} = 1", "a.test:1: Test has unterminated 'DEFINE:' directive"],
  [
    "DEFINE: %{a} = \\\nDEFINE: ",
    "a.test:2: Substitution's continuation is empty\nin DEFINE: directive on test line 2",
  ],
  ["DEFINE: %{a}", "a.test:1: Substitution's definition does not contain '='"],
  ["REDEFINE: %{1a} = x", "a.test:1: Substitution name '%{1a}' is malformed"],
  ["\nXFAIL: a \\", "a.test:2: Test has unterminated 'XFAIL:' lines (with '\\')"],
  ["XFAIL: a \\\nXFAIL:", "a.test:2: Expression's continuation is empty"],
  ["REQUIRES: a b", "a.test:1: expected: <end of expression>\nhave: 'b'\nin expression: 'a b'\nin REQUIRES: directive"],
  ["ALLOW_RETRIES: x", "a.test:1: INTEGER parser requires the input to be an integer (got  x)"],
  ["ALLOW_RETRIES: 1__0", "to be an integer"],
  ["ALLOW_RETRIES: _1", "to be an integer"],
  ["ALLOW_RETRIES: 1001", "a.test:1: The number must be from 0 to 1000"],
  ["ALLOW_RETRIES: -1", "a.test:1: The number must be from 0 to 1000"],
  ["ALLOW_RETRIES: 1\nALLOW_RETRIES: 1", "a.test:2: Test has more than one ALLOW_RETRIES lines"],
])("%j is malformed", (source, message) => expect(() => parse(source)).toThrow(message));

test.each(["1_0", "+0_10", "١٠", "𝟙𝟘"])("ALLOW_RETRIES reads %s as Python does", (text) => {
  expect(parse(`ALLOW_RETRIES: ${text}`).allowRetries).toBe(10);
});

test("a very long test keeps its line numbers", () => {
  const { steps } = parse("RUN: a \\\n".repeat(20_000) + "RUN: b\ntext\n".repeat(20_000));
  expect(steps).toHaveLength(20_000);
  expect(steps.at(-1).line).toBe(59_999);
});

test("any file either parses or is malformed", () => {
  const words =
    "RUN: DEFINE: REDEFINE: XFAIL: REQUIRES: REQUIRES-ANY: ALLOW_RETRIES: END. \\ %{a} = , * ( {{ }} 1 %(line";
  const piece = fc.oneof(fc.constantFrom(...words.split(" "), " ", "\n", "\r"), fc.string({ maxLength: 2 }));
  const source = fc.array(piece, { size: "medium" }).map((pieces) => pieces.join(""));
  const parsesOrIsMalformed = (input) => {
    try {
      return parse(input).file === "a.test";
    } catch (error) {
      return error instanceof MalformedTestError;
    }
  };
  fc.assert(fc.property(fc.oneof(source, fc.uint8Array()), parsesOrIsMalformed), SEEDED);
});

test("REQUIRES-ANY is an error that names its replacement", () => {
  expect(() => parse("RUN: a\nREQUIRES-ANY: a, b")).toThrow(/^a.test:2: .* write 'REQUIRES: a \|\| b'/);
});

describe("a merge conflict", () => {
  const conflict = (ours, theirs = "") => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> topic\n`;

  test.each([
    conflict("RUN: a", "RUN: b"),
    conflict("", "XFAIL: *"),
    conflict("END."),
    conflict("x\n||||||| base\nRUN: a"),
    conflict("RUN: a").replaceAll("\n", "\r\n"),
  ])("that holds a directive is an error: %j", (text) => {
    expect(() => parse(`RUN: a\n${conflict("data")}${text}`)).toThrow(
      "a.test:7: This merge conflict holds a directive",
    );
  });

  test.each([
    `RUN: a\n${conflict("data")}RUN: b\n${conflict("more")}`,
    `RUN: a\nEND.\n${conflict("RUN: b")}`,
    "<<<<<<<\nRUN: a\n>>>>>>>\n",
  ])("is otherwise data: %j", (text) => {
    expect(commands(text)[0][2]).toBe(" a");
  });
});

describe("TIME_LIMIT and FINALLY", () => {
  const read = (text) => parseTestScript(text, "a.test", { withTslitKeywords: true });

  test("are plain text unless they are asked for, and inside a word", () => {
    expect(parse("TIME_LIMIT: soon\nFINALLY: x").directives).toEqual([]);
    expect(read("MY_TIME_LIMIT: soon\nCHECK-FINALLY: x RUN: y").directives).toEqual([
      { keyword: "RUN:", text: " y", line: 2 },
    ]);
  });

  test("give a limit and commands", () => {
    expect(read("// TIME_LIMIT: 1.5 \r\n// FINALLY: a \\\n// FINALLY: b")).toMatchObject({
      timeLimitSeconds: 1.5,
      steps: [{ keyword: "FINALLY:", text: " a  b" }],
    });
  });

  test.each(["", "5s", "-1", "1e3", "1\nTIME_LIMIT: 2"])("refuse the limit %j", (text) => {
    expect(() => read(`TIME_LIMIT: ${text}`)).toThrow(/number of seconds|more than one/);
  });
});

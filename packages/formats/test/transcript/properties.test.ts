import fc from "fast-check";
import { MalformedTestError } from "../../src/shtest/errors.ts";
import { describeDifference } from "../../src/transcript/report/difference.ts";
import { SEEDED } from "../../support/fakes.ts";
import { block, parse, ran, updated } from "../../support/transcripts.ts";

const joined = (pieces, maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((list) => list.join(""));

/** What comes before the opening fence, and before each later line. */
const container = fc.constantFrom(
  ["", ""],
  ["  ", "  "],
  ["- ", "  "],
  ["10. ", "    "],
  ["> ", "> "],
  [">", "> "],
  ["> - ", ">   "],
  ["- > ", "  > "],
  ["-\t", "\t"],
);
const shownLine = fc.constantFrom(
  "a",
  "b",
  " a",
  "",
  "...",
  "{{[ab]}}",
  "a {{[0-9]+}} b",
  "{{.*}} a",
  "a > b",
  "{{^}}[1]",
);
const shownCommand = fc.record({
  lines: fc.array(shownLine, { maxLength: 6 }),
  status: fc.constantFrom([], ["[0]"], ["[2]"]),
});
const page = fc.record({
  container,
  fence: fc.constantFrom("```", "````", "~~~"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  start: fc.constantFrom("", "\ufeff"),
  commands: fc.array(shownCommand, { minLength: 1, maxLength: 3 }),
});

function render({ container: [opening, margin], fence, lineEnd, start, commands }) {
  const lines = commands.flatMap(({ lines, status }, index) => [`$ c${index}`, ...lines, ...status]);
  const inside = [...lines, fence].map((line) => margin + line);
  return start + ["Béfore", "", `${opening}${fence}console`, ...inside, "", "After"].join(lineEnd);
}

const PIECES =
  "a|b|a 1 b| |\t|\n|\n|\n|\r|...|$ |> |[1]|[2]|{|{{|}}|}|\\x41|```|~~~|\0|\x1b|\xff|\xc3\xa9|\xc3|/home/me/checkout/";
const result = fc.tuple(
  joined(PIECES.split("|"), 12).map((text) => Buffer.from(text, "latin1")),
  fc.constantFrom(0, 0, 1, 2),
);
const results = fc.array(result, { minLength: 3, maxLength: 3 });

test("the parser finds each command on its line, whatever the block stands in", () =>
  fc.assert(
    fc.asyncProperty(page, async (made) => {
      const { steps, source } = await parse(render(made));
      expect(steps.map(({ expected }) => expected.map((line) => line.source))).toEqual(
        made.commands.map(({ lines }) => lines),
      );
      for (const { line, text } of steps) expect(source.lines[line - 1].endsWith(`$ ${text}`)).toBe(true);
    }),
    SEEDED,
  ));

test("any text is a page, or is refused with a line that it has", () => {
  const pieces =
    "```|```console\n|~~~| |\t|\n|\n|\r|$ |> |- |<!--|-->|<a>|'|\"|\\|$(|)|<<A|#|{{|}}|(|*|[|if|\0|é".split("|");
  return fc.assert(
    fc.asyncProperty(joined(pieces, 12), fc.boolean(), async (text, isInside) => {
      const contents = isInside ? block(`$ ${text}`) : text;
      const error = await parse(contents).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (error === undefined) return;
      expect(error).toBeInstanceOf(MalformedTestError);
      expect(error.location.line).toBeLessThanOrEqual(contents.split(/\r|\n/).length);
    }),
    SEEDED,
  );
});

test("the matcher agrees with one regex for the whole output", () => {
  const REGEXES = { a: "a\n", b: "b\n", "": "\n", "...": "(?:.*\n)*", "{{a|b}}": "[ab]\n", "{{a*}}b": "a*b\n" };
  const expected = fc.array(fc.constantFrom("...", "...", ...Object.keys(REGEXES)), { maxLength: 6 });
  return fc.assert(
    fc.asyncProperty(expected, joined(["a\n", "a\n", "b\n", "ab\n", "\n"], 7), async (lines, output) => {
      const { diff } = ran((await parse(block("$ a", ...lines))).steps[0], output);
      expect(diff === undefined).toBe(new RegExp(`^${lines.map((line) => REGEXES[line]).join("")}$`).test(output));
      if (diff) expect(diff.some(({ kind }) => kind !== "same")).toBe(true);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test("after an update the page passes, has the same commands, ellipses and prose, and holds no local path", () =>
  fc.assert(
    fc.asyncProperty(page, results, async (made, outputs) => {
      const before = render(made);
      const after = await updated(before, outputs);
      const [old, { steps }] = [await parse(before), await parse(after)];
      const outline = ({ text, expected }) => [text, expected.filter(({ isEllipsis }) => isEllipsis).length];
      expect(steps.map(outline)).toEqual(old.steps.map(outline));
      expect(steps.map((command, index) => ran(command, ...outputs[index]).diff)).toEqual(steps.map(() => undefined));
      const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(after);
      expect(text.startsWith(before.slice(0, before.indexOf("$ c0")))).toBe(true);
      expect(text.endsWith(made.fence + made.lineEnd.repeat(2) + "After")).toBe(true);
      expect(text.replaceAll(made.lineEnd, "")).not.toMatch(/[\0-\x08\n-\x1f]|checkout/);
    }),
    { ...SEEDED, numRuns: 1000 },
  ));

test("what an update writes for an output does not match it with one piece put in or changed", () =>
  fc.assert(
    fc.asyncProperty(result, fc.nat(), fc.nat(1), joined(PIECES.split("|"), 1), async ([bytes], at, dropped, piece) => {
      const index = at % (bytes.length + 1);
      const other = Buffer.concat([
        bytes.subarray(0, index),
        Buffer.from(piece, "latin1"),
        bytes.subarray(index + dropped),
      ]);
      const [command] = (await parse(await updated(block("$ a"), [[bytes]], /(?!)/g))).steps;
      fc.pre(JSON.stringify(ran(command, bytes).output) !== JSON.stringify(ran(command, other).output));
      expect(ran(command, other).diff).toBeDefined();
    }),
    SEEDED,
  ));

test("a failure names a line of its own command", () =>
  fc.assert(
    fc.asyncProperty(page, result, async (made, output) => {
      const [command] = (await parse(render(made))).steps;
      const run = ran(command, ...output);
      fc.pre(run.diff !== undefined);
      const { line, message, details } = describeDifference(run);
      expect(line - command.line).toBeGreaterThanOrEqual(0);
      expect(line - command.line).toBeLessThanOrEqual(command.expected.length + made.commands[0].status.length);
      expect(details).toMatch(/^[-+]/m);
      expect(message).not.toMatch(/[\0-\x1f]/);
    }),
    SEEDED,
  ));

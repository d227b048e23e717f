import fc from "fast-check";
import { SaxesParser } from "saxes";
import { junitReport } from "../../src/files/junit.ts";
import { failing, joined, record, result, SEEDED, textWith } from "../../support/records.ts";

/** Throws unless the report, as UTF-8 bytes, is well-formed. */
function parse(results) {
  const parsed = { tags: [], text: "" };
  const parser = new SaxesParser();
  parser.on("opentag", (tag) => parsed.tags.push(tag));
  parser.on("cdata", (text) => (parsed.text += text));
  parser.write(Buffer.from(joined(junitReport(record(results)))).toString()).close();
  return parsed;
}

test("each suite has its totals, and each test its class, time and verdict", () => {
  const results = [
    result("a.test", "PASS", { suiteName: "my.s", elapsedSeconds: 0.25 }),
    result("v1.0/x/b.test", "XPASS", { suiteName: "my.s", elapsedSeconds: 1, output: "log\n" }),
    result("c", "UNSUPPORTED", { requires: ["a && b", "c"] }),
    result("d", "UNSUPPORTED"),
    result("e", "EXCLUDED"),
    result("f", "SKIPPED"),
  ];
  expect(joined(junitReport(record(results)))).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<testsuites time="1.50">
<testsuite name="my-s" tests="2" failures="1" skipped="0" time="1.25">
<testcase classname="my-s.my-s" name="a.test" time="0.25"/>
<testcase classname="my-s.v1_0/x" name="b.test" time="1.00">
  <failure message="the test passed, but it is expected to fail"><![CDATA[log
]]></failure>
</testcase>
</testsuite>
<testsuite name="s" tests="4" failures="0" skipped="4" time="0.00">
<testcase classname="s.s" name="c" time="0.00">
  <skipped message="Missing required feature(s): a &amp;&amp; b, c"/>
</testcase>
<testcase classname="s.s" name="d" time="0.00">
  <skipped message="Unsupported configuration"/>
</testcase>
<testcase classname="s.s" name="e" time="0.00">
  <skipped message="Test not selected (--filter, --max-tests)"/>
</testcase>
<testcase classname="s.s" name="f" time="0.00">
  <skipped message="User interrupt"/>
</testcase>
</testsuite>
</testsuites>
`);
});

test("whatever XML can hold comes back as it was", () => {
  const text = `<a b="c">&amp;'\t\n]]> é😀`;
  const parsed = parse([result(text, "FAIL", { output: text })]);
  expect([parsed.tags[2].attributes.name, parsed.text]).toEqual([text, text]);
});

test("what XML cannot hold is dropped from a log, even from inside a ]]>", () => {
  expect(parse([result("a", "FAIL", { output: "\0\x1b\uffff]]\x01>\ud800" })]).text).toBe("]]>");
});

test("no name or log breaks the XML or adds an element", () => {
  const markupLike = textWith(
    "]",
    "]]",
    ">",
    "<",
    "&",
    '"',
    "'",
    "/",
    "\0",
    "\x1b",
    "\ufffe",
    "\uffff",
    "\ud83d",
    "\r",
  );
  const property = fc.property(markupLike, markupLike, markupLike, (suiteName, name, output) => {
    const { tags } = parse([
      result(name, "FAIL", { suiteName, output }),
      result(name, "UNSUPPORTED", { suiteName, requires: [output] }),
    ]);
    expect(tags.map((tag) => tag.name).join(" ")).toBe("testsuites testsuite testcase failure testcase skipped");
  });
  fc.assert(property, SEEDED);
});

test("a failure's message has the program's own words", () => {
  expect(parse([failing("a", "exit", "cc: error: no input")]).tags[3].attributes.message).toBe("cc: error: no input");
});

test("folders that lit would give one class name each get their own", () => {
  const { tags } = parse(["v1.0/a", "v1_0/a", "v2.0/a", "s/a", "a"].map((name) => result(name)));
  const classes = tags.flatMap(({ attributes }) => attributes.classname ?? []);
  expect(new Set(classes).size).toBe(5);
  expect(classes).toEqual(expect.arrayContaining(["s.v1_0", "s.v2_0"]));
});

test("long logs lose their middles so that the file stays under 30 MB, and a short one stays whole", () => {
  const output = `first${"é".repeat(850_000)}last`;
  const long = Array.from({ length: 40 }, (_, at) => result(`${at}`, "FAIL", { output }));
  const report = joined(junitReport(record([...long, result("z", "FAIL", { output: "short" })])));
  expect(Buffer.byteLength(report)).toBeLessThan(30_000_000);
  expect([report.split("[CDATA[first").length, report.split("last]]>").length]).toEqual([41, 41]);
  expect(report).toContain("[CDATA[short]]");
});

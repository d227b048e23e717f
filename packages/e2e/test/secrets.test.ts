// No format lets the value of a --pass-env variable into a report.
import { project, readFile, tslit } from "../support/project.ts";

const TOKEN = `s3"cret${"Xy7".repeat(300)}`;
const suite = (format, suffix, more = "") =>
  `import * as tslit from "tslit"; export default { testFormat: ${format}, suffixes: ["${suffix}"], ${more} };`;
const SCRIPT = '#!/bin/sh\necho "$TOKEN"; echo "pin: $DB_PASSWORD." >&2; exit 1\n';
const SUITES = {
  executable: { "lit.cfg.ts": suite("tslit.executableTest()", ".sh"), "a.sh": SCRIPT },
  command: { "lit.cfg.ts": suite('tslit.oneCommandPerFile({ command: ["sh"] })', ".sh"), "a.sh": SCRIPT },
  golden: {
    "lit.cfg.ts": suite('tslit.golden({ command: "sh %s", expected: ".out" })', ".sh"),
    "a.sh": 'echo "$TOKEN"',
  },
  own: {
    "lit.cfg.ts": suite(
      '{ name: "Own", run: () => ({ code: "FAIL", output: process.env.TOKEN, notes: [process.env.TOKEN] }) }',
      ".x",
    ),
    "a.x": "",
  },
  setup: {
    "lit.cfg.ts": suite('"ShTest"', ".test", "setup() { throw new Error(process.env.TOKEN); }"),
    "a.test": "RUN: true\n",
  },
  escaped: {
    "lit.cfg.ts": suite("tslit.shTest({ expandVariables: true })", ".test"),
    "a.test": 'RUN: echo a | FileCheck %s "-DT=$TOKEN"\nCHECK: [[T]]\n',
  },
};

test("a value is shown by its name, even if it is escaped, cut off or short", () => {
  const files = Object.entries(SUITES).flatMap(([name, each]) =>
    Object.entries(each).map(([file, text]) => [`${name}/${file}`, text]),
  );
  const folder = project(Object.fromEntries(files));
  const args = ["-a", "--pass-env=TOKEN", "--pass-env=DB_PASSWORD", "-o", "r.json", "--xunit-xml-output", "r.xml", "."];
  const { stdout, stderr } = tslit(folder, args, { env: { TOKEN, DB_PASSWORD: "q7z" } });
  const { tests } = JSON.parse(readFile(folder, "r.json"));
  expect(tests.map((each) => JSON.stringify(each))).toEqual(
    Object.keys(SUITES).map(() => expect.stringContaining("$TOKEN")),
  );
  expect(stdout).toContain("pin: $DB_PASSWORD.");
  for (const text of [stdout, stderr, readFile(folder, "r.json"), readFile(folder, "r.xml")])
    expect(text).not.toMatch(/cretXy7|\bq7z\b/);
});

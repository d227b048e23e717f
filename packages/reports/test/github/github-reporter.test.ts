import path from "node:path";
import { project, readFile } from "../../../e2e/support/project.ts";
import { githubReporter } from "../../src/index.ts";
import { failing, record, result } from "../../support/records.ts";

function report(run, summaryPath, workspace = "/repository") {
  let written = "";
  const stdout = { write: (text) => (written += text) };
  githubReporter({ stdout, workspace, summaryPath })({ type: "run-end", record: run });
  return written;
}

function summaryOf(run, earlier = "") {
  const folder = project({ "summary.md": earlier });
  report(run, path.join(folder, "summary.md"));
  return readFile(folder, "summary.md");
}

describe("annotations", () => {
  const sourcePath = "/repository/test/a.test";
  const at = (file) => ({ file, line: 7, message: "100% wrong" });

  test.each([
    ["at its line", { location: at(sourcePath), output: "log\n" }, "file=test/a.test,line=7,", "100%25 wrong%0A%0Alog"],
    ["on its file when no line is known", { sourcePath }, "file=test/a.test,", "Failed"],
    ["on its file when the line is elsewhere", { sourcePath, location: at("/x") }, "file=test/a.test,", "100%25 wrong"],
    ["on the job when its file is elsewhere", { sourcePath: "/repository2/a.test" }, "", "Failed"],
  ])("a failure is marked %s", (_title, fields, place, message) => {
    const run = record([result("a.test", "FAIL", fields), result("b.test", "XFAIL")]);
    expect(report(run)).toBe(`\n::error ${place}title=FAIL%3A s %3A%3A a.test::${message}\n`);
  });

  test("a long log is cut to its last lines, without colour", () => {
    const written = report(record([result("a", "FAIL", { output: `${"filler\n".repeat(9999)}\x1b[31mlast\x1b[0m` })]));
    expect(written).toMatch(/::\[\.\.\.\](%0Afiller){100,500}%0Alast\n$/);
  });

  test.each([
    [10, ""],
    [11, "1 more test failed"],
    [25, "15 more tests failed"],
  ])("of %d failures ten are errors, and a warning counts the rest", (count, warning) => {
    const written = report(record(Array.from({ length: count }, (_, at) => result(`${at}`, "FAIL"))));
    expect(written.match(/^::error /gm)).toHaveLength(10);
    expect(/^::warning title=tslit::(.*?)\./m.exec(written)?.[1] ?? "").toBe(warning);
  });

  test("paths start at a checkout that is below the workspace, and not at its submodule", () => {
    const workspace = project({ "code/.git/HEAD": "", "code/lib/.git": "" });
    const run = record([result("a", "FAIL", { location: at(path.join(workspace, "code/lib/a.test")) })]);
    expect(report(run, undefined, workspace)).toContain("::error file=lib/a.test,line=7,");
  });

  test("a rare cause is marked before a common one uses up the errors", () => {
    const common = Array.from({ length: 20 }, (_, at) => failing(`${at}`, "exit", "error: common"));
    expect(report(record([...common, failing("z", "exit", "error: rare")]))).toContain("error: rare");
  });

  test("a run with no failures prints nothing", () => {
    expect(report(record([result("a.test")]))).toBe("");
  });
});

describe("the job summary", () => {
  test("it follows what is there, with the counts and each failure's log", () => {
    const run = record([result("a"), result("<b>", "FAIL", { output: "</details>\n" })]);
    expect(summaryOf(run, "earlier")).toBe(`earlier
## tslit: 1 test failed

| Result | Tests |
| :-- | --: |
| Passed | 1 |
| Failed | 1 |

Testing time: 1.50s

### 1 test: \\</details\\>

\\</details\\>

<details><summary>Log</summary>

\`\`\`text
</details>
\`\`\`

</details>

- **FAIL**: s :: \\<b\\>

`);
  });

  test("failures are grouped by cause", () => {
    const run = record([
      failing("a", "exit", "error 1"),
      failing("b", "exit", "other"),
      failing("c", "exit", "error 2"),
    ]);
    expect(summaryOf(run).match(/^(###|-) .*/gm)).toEqual([
      "### 2 tests: cc failed: error 1",
      "- **FAIL**: s :: a",
      "- **FAIL**: s :: c",
      "### 1 test: cc failed: other",
      "- **FAIL**: s :: b",
    ]);
  });

  test("its title gives the shard and says if the run was cut short", () => {
    const run = record([result("a", "SKIPPED")], { shard: { index: 2, count: 3 }, stopReason: "max-time" });
    expect(summaryOf(run)).toContain("## tslit, shard 2 of 3: Incomplete run, cut short by max-time\n");
  });

  test("a dry run is not called free of failures", () => {
    expect(summaryOf(record([result("a")], { noExecute: true }))).toContain("## tslit: No test ran");
  });

  test("the file stays within 1 MiB, and the failures left out are counted", () => {
    const failures = Array.from({ length: 2000 }, () => result("é".repeat(300), "FAIL", { output: "log" }));
    const summary = summaryOf(record(failures), "x".repeat(500_000));
    expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(1024 * 1024);
    expect(summary).toContain(`\n${2000 - summary.match(/^- \*\*FAIL/gm).length} more failed`);
  });

  test("no log takes the room of a name", () => {
    const output = "加".repeat(4000);
    const summary = summaryOf(
      record(Array.from({ length: 9000 }, (_, at) => result(`${"x".repeat(80)}${at}`, "FAIL", { output }))),
    );
    expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(1024 * 1024);
    expect(summary.match(/^- \*\*FAIL/gm)).toHaveLength(9000);
  });

  test("a file that is already full is left as it is", () => {
    expect(summaryOf(record([result("a")]), "x".repeat(1024 * 1024))).toHaveLength(1024 * 1024);
  });

  test("a file that cannot be written gets a warning", () => {
    expect(report(record([]), project())).toMatch(/^::warning title=tslit::cannot write the job summary to /m);
  });
});

import path from "node:path";
import Ajv from "ajv";
import { config, lit, project, readFile, ROOT, tslit, withReport } from "../../e2e/support/project.ts";
import { readResultFile } from "../src/json/read.ts";
import { tslitResults } from "../support/program.ts";

const TESTS = {
  "pass.test": "RUN: true\n",
  "fail.test": "RUN: false\n",
  "sub/é.test": "RUN: false\nXFAIL: *\n",
  "unsupported.test": "REQUIRES: absent\nRUN: true\n",
  "unresolved.test": "no command\n",
  "left-out.test": "RUN: true\n",
};
const litConfig = (format) => `import lit.formats\nconfig.name = "s"\nconfig.suffixes = [".test"]\n${format}\n`;
const forLit = () => project({ ...TESTS, "lit.cfg.py": litConfig("config.test_format = lit.formats.ShTest()") });
const forTslit = () => project({ ...TESTS, "lit.cfg.ts": config() });

/** A report without our additions, and with only the type of what differs from run to run. */
const outline = (report) =>
  JSON.stringify(
    report,
    (key, value) => (key === "tslit" ? undefined : ["elapsed", "output"].includes(key) ? typeof value : value),
    1,
  );

test.each([[[]], [["--report-failures-only"]]])("with %j our JSON is lit's and fits the schema", (flags) => {
  const args = [".", "--filter-out=left-out", ...flags];
  const ours = withReport(tslit, forTslit(), args).report;
  expect(outline(ours)).toBe(outline(withReport(lit, forLit(), args).report));
  const ajv = new Ajv({ allowUnionTypes: true });
  ajv.validate(JSON.parse(readFile(ROOT, "docs/results.schema.json")), ours);
  expect(ajv.errors).toBeNull();
});

test("lit's shards merge with a warning, and compare equal to our run", () => {
  const [results, suite] = [project(), forLit()];
  for (const shard of ["1", "2"]) {
    lit(suite, [".", "--order=lexical", "--num-shards=2", "--run-shard", shard, "-o", path.join(results, shard)]);
  }
  tslit(forTslit(), [".", "-o", path.join(results, "ours")]);
  const merged = tslitResults(results, ["merge", "1", "2", "-o", "all"]);
  expect(merged).toMatchObject({ status: 1, stderr: expect.stringContaining("completeness cannot be checked") });
  const compared = JSON.parse(tslitResults(results, ["compare", "all", "ours", "--format=json"]).stdout);
  expect(compared).toMatchObject({ newFailures: [], fixes: [], otherChanges: [], added: [], removed: [] });
  expect(compared.stillFailing).toHaveLength(2);
});

test("reads lit's metrics, sub-results and custom codes", () => {
  const suite = project({
    "a.test": "",
    "lit.cfg.py": litConfig(
      "import site; site.addsitedir('.'); import measuring; config.test_format = measuring.Format()",
    ),
    "measuring.py": `
import lit.formats
from lit.Test import PASS, Result, ResultCode, toMetricValue
SLOW = ResultCode("SLOW", "Slow", False)
class Format(lit.formats.FileBasedTest):
    def execute(self, test, lit_config):
        result = Result(PASS, "log")
        result.addMetric("size", toMetricValue(3))
        result.addMetric("ratio", toMetricValue(float("nan")))
        result.addMicroResult("part", Result(SLOW))
        return result
`,
  });
  lit(suite, [".", "-o", "r.json"]);
  expect(readResultFile(path.join(suite, "r.json")).results).toMatchObject([
    { name: "s :: a.test", code: { name: "PASS" }, output: "log", metrics: { size: 3, ratio: null } },
    { name: "s :: a.test:part", code: { name: "SLOW", isFailure: true }, elapsedSeconds: undefined },
  ]);
});

import fs from "node:fs";
import { lit, project, readFile, tslit } from "../../e2e/support/project.ts";

const CONFIG = `import lit.formats
config.name = "s"
config.test_format = lit.formats.ShTest()
config.suffixes = [".test"]
`;
const WRITE = "RUN: echo new > %t.out\n";
const SPLIT = `RUN: split-file %s %t\n${WRITE}`;

const CASES = {
  "a golden file on the left": { "a.test": `${WRITE}RUN: diff -u %S/golden %t.out\n`, golden: "old\n" },
  "a golden file on the right": { "a.test": `${WRITE}RUN: diff %t.out %S/golden\n`, golden: "old\n" },
  "two files of the sources": { "a.test": "RUN: diff %S/b %S/b.expected\n", b: "new\n", "b.expected": "old\n" },
  "a part between others": { "a.test": `${SPLIT}RUN: diff %t/b %t.out\n#--- a\n1\n#--- b\nold\nold\n#--- c\n3\n` },
  "an empty last part": { "a.test": `${SPLIT}RUN: diff %t.out %t/b\n//--- a\n1\n//--- b\n` },
};

test.each(Object.entries(CASES))("updates %s as lit does", (_, files) => {
  const [ours, theirs] = [tslit, lit].map((runner) => {
    const folder = project({ "lit.cfg.py": CONFIG, ...files });
    runner(folder, ["--update-tests", "."]);
    const names = fs.readdirSync(folder).filter((name) => name in files);
    return Object.fromEntries(names.map((name) => [name, readFile(folder, name)]));
  });
  expect(theirs).not.toEqual(files);
  expect(ours).toEqual(theirs);
});

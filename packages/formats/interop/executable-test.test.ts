import { lit, project, tslit, withReport, writeFiles } from "../../e2e/support/project.ts";

const PROGRAMS = {
  "passes.sh": "#!/bin/sh\necho unseen",
  "fails.sh": "#!/bin/sh\necho err >&2; echo out; exit 3",
  "crashes.sh": "#!/bin/sh\nkill -SEGV $$",
  "not-executable.sh": "exit 0",
  "sub/starts where the runner did.sh": "#!/bin/sh\ntest -f passes.sh",
  "has-no-input.sh": "#!/bin/sh\n! read line",
};

test("ExecutableTest agrees with lit", () => {
  const folder = project({
    ...PROGRAMS,
    "lit.cfg.py": `import lit.formats
config.name = "s"
config.suffixes = [".sh"]
config.test_format = lit.formats.ExecutableTest()`,
  });
  const theirs = withReport(lit, folder, ["."]);
  writeFiles(folder, {
    "lit.cfg.ts": 'export default { name: "s", suffixes: [".sh"], testFormat: "ExecutableTest" };',
  });
  const ours = withReport(tslit, folder, ["."]);

  expect(Object.keys(ours.codes)).toHaveLength(Object.keys(PROGRAMS).length);
  expect(ours.codes).toEqual(theirs.codes);
  for (const name of ["passes.sh", "fails.sh"]) expect(ours.outputs[name]).toBe(theirs.outputs[name]);
});

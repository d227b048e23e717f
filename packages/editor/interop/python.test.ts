import { writeFiles } from "../../e2e/support/project.ts";
import { startEditor } from "../support/editor.ts";

const CONFIG = `import lit.formats
print("noise")
config.name = "p"
config.test_format = lit.formats.ShTest()
config.suffixes = [".test"]
`;

test("under a Python config a finding is a warning, and a config that breaks is seen without a save", async () => {
  const editor = await startEditor({ "lit.cfg.py": CONFIG, "a.test": "RUN: true\nRUN false" });
  expect(await editor.open("a.test")).toMatchObject([{ code: "missing-colon", severity: 2 }]);
  writeFiles(editor.folder, { "lit.cfg.py": `${CONFIG}lit_config.fatal("no build")` });
  expect(await editor.change("a.test", "RUN: true")).toMatchObject([
    { code: "config", message: expect.stringContaining("no build") },
  ]);
  expect(await editor.stop()).toBe(0);
});

import path from "node:path";
import { config, readFile, tslit, writeFiles } from "../../e2e/support/project.ts";
import { startEditor } from "../support/editor.ts";

const TOUR = [
  "; DEFINE: %{say} = echo one",
  "; RUN: %{say} | FileCheck %s \\",
  "; RUN:   --check-prefixes=CHECK,A -DGIVEN=1",
  "; REDEFINE: %{say} = %greet `x`",
  "; RUN: %{say} | FileCheck %s --check-prefixes=CHECK,B",
  "; A: [[N:a]] [[GIVEN]]",
  "; B: é [[#%x,N:]]",
  "; CHECK-NEXT: {{.*}} [[N]]",
  "; CHEK: off",
];
const FAILING = "RUN: echo one | FileCheck %s\nCHECK: two\n";
const BROKEN = {
  throws: 'throw new Error("no such build");',
  syntax: "export default {",
  exits: "process.exit(0);",
};

let editor;
beforeAll(async () => {
  editor = await startEditor(
    {
      "s/lit.cfg.ts": `console.log("noise");
        export default (config, lit) => void Object.assign(config, {
          name: "s", testFormat: "ShTest", suffixes: [".test"],
          availableFeatures: new Set(["zlib"]), substitutions: [["%greet", "echo " + lit.params.word]],
        });`,
      "s/tour.test": TOUR.join("\n"),
      "s/typed.test": "RUN: true",
      "s/fails.test": FAILING,
      "s/stale.test": FAILING,
      "s/apart.test": "RUN: true\nRUN: echo a | FileCheck %S/Inputs/checks",
      "s/Inputs/checks": "CHECK: a",
      "s/lines.test": "RUN: false\nRUN: true",
      "s/notes.txt": "CHECK-NEXT no test",
      ...Object.fromEntries(
        Object.entries(BROKEN).flatMap(([name, text]) => [
          [`${name}/lit.cfg.ts`, text],
          [`${name}/a.test`, "RUN: true\nRUN false"],
        ]),
      ),
    },
    ["-Dword=hello"],
  );
  await Promise.all(["s/tour.test", "s/typed.test"].map((name) => editor.open(name)));
});
afterAll(async () => expect(await editor.stop()).toBe(0));

const places = (diagnostics) =>
  diagnostics.map(({ range, code, source }) => `${range.start.line + 1} ${code ?? source}`);
const at = (line, text) => ({ position: { line: line - 1, character: TOUR[line - 1].indexOf(text) } });
const textOf = ({ start, end }) => `${start.line + 1} ${TOUR[start.line].slice(start.character, end.character)}`;
const command = (name, ...args) =>
  editor.connection.sendRequest("workspace/executeCommand", { command: name, arguments: args });

describe("diagnostics", () => {
  test.each([
    ["RUN: t | FileCheck %s\nCHECK: a\nCHECK-NXET: b", ["3 misspelled-directive"]],
    ["RUN: t | FileCheck %s\r\nCHECK: a\r\nCHECK: {{(}}\r\n", ["3 FileCheck"]],
    ["RUN: true\nRUN: t | FileCheck %s --check-prefix=NONE", ["2 FileCheck"]],
    ["RUN: split-file %s %t\nRUN: t | FileCheck %t/c\n#--- c\nCHECK-NEXT: a", ["4 FileCheck"]],
    ["RUN: true\nRUN: t \\", ["2 malformed-test"]],
    ["RUN: t | FileCheck %s\nCHECK: a", []],
  ])("the unsaved text %j has %j", async (text, expected) => {
    expect(places(await editor.change("s/typed.test", text))).toEqual(expected);
  });

  test("a file that is no test has none, and gets no answers", async () => {
    expect(await editor.open("s/notes.txt")).toEqual([]);
    for (const method of ["codeLens", "semanticTokens/full"])
      expect(await editor.ask(method, "s/notes.txt")).toBeNull();
  });

  test("a slip in an unsaved file of checks shows in its test", async () => {
    expect(await editor.open("s/apart.test")).toEqual([]);
    const next = editor.diagnostics("s/apart.test");
    await editor.open("s/Inputs/checks", "CHECK: a\nCHECK-NEXT b");
    expect(await next).toMatchObject([{ code: "missing-colon", message: expect.stringMatching(/^checks:2: /) }]);
  });

  test.each(Object.keys(BROKEN))("a config that %s is one diagnostic, until it is repaired", async (name) => {
    expect(places(await editor.open(`${name}/a.test`))).toEqual(["1 config"]);
    writeFiles(editor.folder, { [`${name}/lit.cfg.ts`]: config() });
    const next = editor.diagnostics(`${name}/a.test`, ([first]) => first?.code !== "config");
    void editor.save(`${name}/lit.cfg.ts`);
    expect(places(await next)).toEqual(["2 missing-colon"]);
  });

  test("a failure of any run shows at its line, follows edits, and goes when the test passes", async () => {
    await editor.open("s/fails.test");
    const failed = editor.diagnostics("s/fails.test", (all) => all.length > 0);
    tslit(editor.folder, ["s/fails.test"], { env: editor.env });
    expect(places(await failed)).toEqual(["2 last run"]);
    const moved = editor.diagnostics("s/fails.test", ([first]) => first?.range.start.line === 2);
    await editor.change("s/fails.test", `\n${FAILING}`);
    expect(await moved).toMatchObject([{ message: expect.stringContaining("one") }]);

    const passed = editor.diagnostics("s/fails.test", (all) => all.length === 0);
    writeFiles(editor.folder, { "s/fails.test": FAILING.replace("one", "two") });
    tslit(editor.folder, ["s/fails.test"], { env: editor.env });
    expect(await passed).toEqual([]);
  });
});

test.each([
  ["# CHECK-NXET: b", "# CHECK-NEXT: b"],
  ["# CHECK-NEXT b", "# CHECK-NEXT: b"],
  ["# CHECK : b", "# CHECK: b"],
  ["# CHECK NEXT: b", "# CHECK-NEXT: b"],
  ["# RUN; true", "# RUN: true"],
  ["# REQUIRES: !a || zilb", "# REQUIRES: !a || zlib"],
])("one quick fix makes %j into %j, and another silences it", async (line, fixed) => {
  const head = "# RUN: t | FileCheck %s\n# CHECK: a\n";
  const [{ range }] = await editor.change("s/typed.test", head + line);
  const actions = await editor.ask("codeAction", "s/typed.test", { range, context: { diagnostics: [] } });
  const [corrected, silenced] = actions.map(({ edit }) => {
    const [{ range, newText }] = edit.changes[editor.uri("s/typed.test")];
    return line.slice(0, range.start.character) + newText + line.slice(range.end.character);
  });
  expect(corrected).toBe(fixed);
  expect(silenced).toMatch(/^# tslit-ignore/);
  expect(await editor.change("s/typed.test", head + silenced)).toEqual([]);
});

test("hover shows the whole command, under the server's options", async () => {
  const shown = async (...place) => (await editor.ask("hover", "s/tour.test", at(...place)))?.contents.value;
  expect(await shown(3, "RUN")).toMatch(/\necho one \| FileCheck \S*tour.test +--check-prefixes=CHECK,A -DGIVEN=1\n/);
  expect(await shown(5, "RUN")).toContain("echo hello `x` |");
  expect(await shown(6, "A")).toBeUndefined();
});

test.each([
  [2, "say", ["1 %{say}"]],
  [5, "say", ["4 %{say}"]],
  [8, "N]]", ["6 N", "7 N"]],
  [6, "GIVEN", ["3 GIVEN"]],
  [7, "B:", ["5 B"]],
  [8, "NEXT", ["3 CHECK", "5 CHECK"]],
  [3, "A -D", ["6 A"]],
  [8, ".*", []],
])("the definition from line %d at %j is %j", async (line, text, expected) => {
  const found = await editor.ask("definition", "s/tour.test", at(line, text));
  expect(found.map(({ range }) => textOf(range))).toEqual(expected);
});

test("directives that work are highlighted, with their substitutions, regexes and variables", async () => {
  const { data } = await editor.ask("semanticTokens/full", "s/tour.test");
  const tokens = [];
  for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
    [line, column] = [line + data[index], (data[index] ? 0 : column) + data[index + 1]];
    tokens.push(TOUR[line].slice(column, column + data[index + 2]));
  }
  expect(tokens.join(" ")).toBe(
    "DEFINE: %{say} RUN: %{say} %s RUN: REDEFINE: %{say} %greet RUN: %{say} %s " +
      "A: [[N:a]] [[GIVEN]] B: [[#%x,N:]] CHECK-NEXT: {{.*}} [[N]]",
  );
});

test("there is a lens to run the test, to update it, and to run each line", async () => {
  const lenses = await editor.ask("codeLens", "s/tour.test");
  expect(lenses.map(({ command }) => [command.command, ...command.arguments.slice(1)].join(" "))).toEqual([
    "tslit.run",
    "tslit.update",
    "tslit.run 2",
    "tslit.run 5",
  ]);
});

test("the lenses run and update the saved test, and refuse one that is not saved", async () => {
  const uri = editor.uri("s/stale.test");
  await editor.open("s/stale.test", `${FAILING}more`);
  await command("tslit.update", uri);
  expect(readFile(editor.folder, "s/stale.test")).toBe(FAILING);
  await editor.change("s/stale.test", FAILING);
  await command("tslit.run", uri);
  await command("tslit.update", uri);
  expect(readFile(editor.folder, "s/stale.test")).toContain("CHECK: one");
  expect(editor.messages.slice(-3).map((message) => message.split(/[: ]/)[0])).toEqual(["Save", "FAIL", "PASS"]);
});

test("the lens of a line runs only that, and leaves the whole test's failure in place", async () => {
  const uri = editor.uri("s/lines.test");
  await command("tslit.run", uri);
  await command("tslit.run", uri, 2);
  expect(editor.messages.at(-1)).toBe("PASS: s :: lines.test:2");
  expect(places(await editor.open("s/lines.test"))).toEqual(["1 last run"]);
});

test("a folder's tests are listed, and a run of what is no test is an error", async () => {
  const listed = await editor.connection.sendRequest("tslit/listTests", { folder: path.join(editor.folder, "s") });
  expect(listed).toContainEqual({ name: "s :: tour.test", file: path.join(editor.folder, "s/tour.test") });
  await expect(editor.connection.sendRequest("tslit/runTests", { targets: ["gone.test"] })).rejects.toThrow(
    "gone.test",
  );
});

// --debugger with real debuggers, on a real terminal.
import path from "node:path";
import { config, execute, project, tslit, withProgramsOnPath } from "../support/project.ts";
import { until } from "../support/running.ts";

const PROGRAM = `#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
int main(int count, char **words) {
  char line[80] = "";
  fgets(line, sizeof line, stdin);
  printf("got %s %s %s", words[1], getenv("MODE"), line);
  fflush(stdout);
  if (count > 2) for (;;) pause();
  abort();
}
`;
const IN_BASH = `import { shTest } from "tslit";\n${config("testFormat: shTest({ executeExternal: true })")}`;

function nativeSuite(source, lines) {
  const folder = project({ "lit.cfg.ts": source, "main.c": PROGRAM, "a.test": `payload\n${lines}` });
  expect(execute(folder, ["cc", "-g", "-o", "prog", "main.c"]).status).toBe(0);
  return folder;
}

let socket;
beforeEach(() => void (socket = path.join(project(), "tmux")));
afterEach(() => tmux("kill-server"));
const tmux = (...args) =>
  execute(".", ["tmux", "-u", "-f", "/dev/null", "-S", socket, ...args], { env: withProgramsOnPath() }).stdout;
const screen = () => tmux("capture-pane", "-p", "-J", "-S", "-200");
const shows = (pattern) => until(() => pattern.test(screen()), screen);
const open = (folder, command) =>
  tmux("new-session", "-d", "-c", folder, "sh", "-c", `trap : INT; ${command}; echo "status $?"; sleep 1000`);
const type = (text) => tmux("send-keys", text, "Enter");

test("gdb reads the terminal and gets Ctrl-C, while each run of the program reads the test's input", async () => {
  open(
    nativeSuite(config(), "RUN: env MODE=fast not ./prog 'a b' wait < %s | count 1\n"),
    "tslit --debugger 'gdb -q --args' a.test:2",
  );
  await shows(/\(gdb\)/);
  tmux("send-keys", "C-c");
  await shows(/Quit/);
  type("run");
  await shows(/got a b fast payload/);
  tmux("send-keys", "C-c");
  await shows(/received signal SIGINT[^]*\(gdb\)/);
  type("set confirm off");
  type("run");
  await shows(/got a b fast payload[^]*got a b fast payload/);
  tmux("send-keys", "C-c");
  await shows(/SIGINT[^]*SIGINT[^]*\(gdb\)/);
  type("quit");
  await shows(/no verdict[^]*status 1\n/);
});

test.each([
  ["gdb -batch -ex run -ex bt", /in main \(count=2/],
  ["lldb-22 -b -o run -k bt -k quit", /main\(count=2/],
])("%s finds the crash in the middle of a pipeline in bash", (command, frame) => {
  const folder = nativeSuite(
    IN_BASH,
    "RUN: true\nRUN: M=slow; head -1 %s | MODE=$M ./prog x | FileCheck %s\nCHECK: never\n",
  );
  const { stdout, status } = tslit(folder, ["--debugger", command, "."]);
  expect(stdout).toMatch(/got x slow payload[^]*SIGABRT/);
  expect(stdout).toMatch(frame);
  expect(status).toBe(1);
});

test.each([
  ["a script", "node %S/main.cjs"],
  ["a command in process", "tool"],
])("node inspect stops in %s, which has its input", async (_, command) => {
  const body = 'const text = fs.readFileSync(0, "utf8").split("\\n")[0];\ndebugger;\nconsole.log("got", text);\n';
  const folder = project({
    "lit.cfg.ts": config('commands: { tool: "./tool.mjs" }'),
    "main.cjs": `const fs = require("fs");\n${body}`,
    "tool.mjs": `import fs from "node:fs";\nexport default () => {\n${body}};\n`,
    "a.test": `payload\nRUN: ${command} < %s | count 1\n`,
  });
  open(folder, "tslit --debugger 'node inspect --port=0' a.test:2");
  await shows(/Break on start[^]*debug>/);
  type("cont");
  await shows(/> *\d+ debugger;[^]*debug>/);
  type("exec text.toUpperCase()");
  await shows(/'PAYLOAD'/);
  type("cont");
  await shows(/< got payload/);
  type(".exit");
  await shows(/status 1\n/);
});

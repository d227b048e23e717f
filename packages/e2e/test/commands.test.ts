// Commands in process. Each project runs in one worker and in order of name, so its tests share the loaded module.
import { config, project, readFile, tslit, withReport, writeFiles } from "../support/project.ts";
import { isAlive, start, until } from "../support/running.ts";

const TOOL = `
import fs from "node:fs";
import { execSync, spawn } from "node:child_process";
import { pipeline } from "node:stream/promises";
import type { Command, CommandContext } from "tslit";
import { shout } from "./shout.ts";
import greeting from "greeting";

fs.appendFileSync(import.meta.dirname + "/loads", "x");
let calls = 0;

const actions: Record<string, (context: CommandContext) => any> = {
  async upper({ stdin, stdout }) {
    for await (const chunk of stdin) stdout.write(shout(String(chunk)));
  },
  async copy({ stdin, stdout }) {
    for await (const chunk of stdin) stdout.write(chunk);
  },
  async first({ stdin, stdout }) {
    for await (const chunk of stdin) return stdout.write(chunk.subarray(0, 2));
  },
  show: ({ args, env, cwd, stdout }) => stdout.write(JSON.stringify([args, env.A, process.env.A, cwd === process.cwd()]) + "\\n"),
  where: ({ cwd }) => console.log(cwd),
  greet: () => console.log(greeting),
  count: () => console.log(++calls),
  status: ({ args }) => JSON.parse(args[1]),
  exitCode: () => void (process.exitCode = 4),
  exit({ args }) {
    console.log("before");
    try {
      process.exit(Number(args[1]));
    } catch {
      console.log("caught");
    }
  },
  handler: ({ args }) => void process.once(args[1], () => (process.exitCode = 6)),
  crash: () => void process.kill(process.pid, "SIGSEGV"),
  remove: () => fs.rmSync("src", { recursive: true }),
  chdir: () => process.chdir("/"),
  umask: () => console.log(process.umask(0).toString(8)),
  throw() {
    throw new Error("on purpose");
  },
  reject: () => void Promise.reject(new Error("nobody waits")),
  late: () => void setTimeout(() => { throw new Error("late"); }, 700),
  callbacks: () => void process.stdin.on("data", (chunk) => process.stdout.write(shout(String(chunk)))),
  unref: () => void setInterval(() => { throw new Error("too late"); }, 300).unref(),
  sleep: () => new Promise((resolve) => setTimeout(resolve, 400)),
  stall: () => new Promise(() => {}),
  mixed({ stdout, stderr }) {
    for (let line = 0; line < 3000; line += 4) {
      stdout.write(line + "\\n");
      stderr.write(Buffer.from(line + 1 + "\\n"));
      console.log(line + 2);
      process.stderr.write(line + 3 + "\\n");
    }
  },
  yes({ stdout }) {
    for (const line = "y\\n".repeat(1 << 14); ;) stdout.write(line);
  },
  setEnv: ({ env }) => void (env.A = process.env.A = "leaked"),
  descriptor: () => void fs.writeSync(1, fs.readFileSync(0)),
  device: () => fs.writeFileSync("/dev/stdout", fs.readFileSync("/dev/stdin")),
  inherit: () => void execSync("cat; echo error >&2; echo end", { stdio: "inherit" }),
  leave: () => spawn("sh", ["-c", "sleep 0.1; echo left"], { stdio: "inherit" }).unref(),
  pipeline: () => pipeline(process.stdin, process.stdout),
  detach({ stdout }) {
    const child = spawn("sleep", ["1000"], { detached: true, stdio: "ignore" });
    child.unref();
    stdout.write(String(child.pid));
  },
  loop({ stdout }) {
    stdout.write("so far\\n");
    for (;;);
  },
  child: ({ cwd }) => void execSync("echo $$ > pid; exec sleep 1000", { cwd }),
};
export default ((context) => actions[context.args[0]](context)) satisfies Command;
`;
const FILES = {
  "lit.cfg.ts": config('commands: { tool: "./tool.ts" }, excludes: ["node_modules"]'),
  "tool.ts": TOOL,
  "shout.ts": "export const shout = (text: string): string => text.toUpperCase();",
  "node_modules/greeting/package.json": '{ "type": "module", "main": "index.js" }',
  "node_modules/greeting/index.js": 'export default "hello";',
};

/** `tests` has the RUN lines of each, by a name that also gives its place in the order. */
function run(tests, files = {}) {
  const sources = Object.entries(tests).map(([name, lines]) => [
    `${name}.test`,
    [lines]
      .flat()
      .map((line) => `RUN: ${line}\n`)
      .join(""),
  ]);
  const folder = project({ ...FILES, ...Object.fromEntries(sources), ...files });
  const result = withReport(tslit, folder, ["-j1", "--order=lexical", "-v", "."], { timeout: 100_000 });
  const failed = Object.keys(result.codes).filter((name) => result.codes[name] !== "PASS");
  return { ...result, folder, failures: Object.fromEntries(failed.map((name) => [name, result.outputs[name]])) };
}
const prints = (command, text) => [`${command} > %t`, `echo '${text}' | diff - %t`];

test("a command works in pipelines, redirects, not and env, and is loaded once", () => {
  const { failures, folder } = run({
    a: prints("echo text | tool upper | sort", "TEXT"),
    b: prints("env A=1 tool show 'a b'", '[["show","a b"],"1","1",true]'),
    c: ["tool setEnv", ...prints("tool show", '[["show"],null,null,true]')],
    d: ["mkdir -p sub && cd sub", "tool where | grep /sub$", ...prints("tool greet", "hello")],
    e: ["not --status=3 tool status 3", "not --status=4 tool exitCode", "tool status 0", "tool count | grep 1"],
    f: ["seq 0 2999 > %t.want", "tool mixed 2>&1 | diff %t.want -", "tool count | grep 2"],
    g: ["head -c 3000000 /dev/urandom > %t", "tool copy < %t | cmp - %t", "seq 100000 | tool first | grep -x 1"],
    h: [...prints("echo text | tool callbacks", "TEXT"), ...Array(12).fill("seq 3 | tool pipeline 2>&1 | count 3")],
    i: ["descriptor", "device"].flatMap((action) => prints(`echo text | tool ${action}`, "text")),
    j: ["echo in | tool inherit > %t 2>&1", String.raw`printf 'in\nerror\nend\n' | diff - %t`, "tool count | grep 3"],
  });
  expect([failures, readFile(folder, "loads")]).toEqual([{}, "x"]);
});

test.each([
  "process.argv[1] === import.meta.filename",
  "import.meta.url === pathToFileURL(fs.realpathSync(process.argv[1])).href",
])("a script that runs itself if %s runs once for each call", (guard) => {
  const script = `import fs from "node:fs";
import { argv } from "node:process";
import { pathToFileURL } from "node:url";
const kept = argv;
export default function main() {
  fs.appendFileSync(import.meta.dirname + "/calls", kept.slice(2) + ";");
}
if (${guard}) main();`;
  const files = { "lit.cfg.ts": config('commands: { tool: "./script.mjs" }'), "script.mjs": script };
  const { failures, folder } = run({ a: ["tool 1", "tool 2 3", "sh -c 'tool 4'"] }, files);
  expect([failures, readFile(folder, "calls")]).toEqual([{}, "1;2,3;4;"]);
});

test("a command works in the test's folder, even if it kept one as it loaded", () => {
  const keeper = `import fs from "node:fs";
const [root, { A }] = [process.cwd(), process.env];
console.log("loaded");
export default () => {
  fs.writeFileSync(root + "/made", "");
  console.log(A ?? "unset");
};`;
  const { failures, folder } = run(
    {
      a: ["tool chdir", "mkdir -p %t/src && cd %t && tool remove", "not test -e src"],
      b: ["keeper", "mkdir %t && cd %t && keeper | grep unset", "test -e made", "env A=1 keeper | grep 1"],
      c: ["keeper | grep loaded"],
    },
    {
      "lit.cfg.ts": config('commands: { tool: "./tool.ts", keeper: "./keeper.mjs" }, excludes: ["node_modules"]'),
      "keeper.mjs": keeper,
      "src/precious": "kept",
    },
  );
  expect([failures, readFile(folder, "src/precious")]).toEqual([{}, "kept"]);
});

test("a command ends as the program does, and leaves nothing to the next", () => {
  const { failures, stdout } = run({
    a: [...prints("tool exit 0", "before"), "not --status=5 tool exit 5"],
    b: ["not --status=6 tool handler exit", "not --status=6 tool handler beforeExit", "tool greet"],
    c: ["not --crash tool crash", "umask 027", "tool umask | grep -x 27"],
    d: ["tool unref", "tool sleep 2>&1 | count 0", "echo a | not tool descriptor > /dev/full"],
    e: [...prints("tool leave | cat", "left"), ...prints("tool greet", "hello")],
    ...Object.fromEntries(["late", "reject", "throw"].map((action) => [action, `tool ${action}`])),
    "exit 0": "not tool exit 0",
  });
  expect(failures).toEqual({
    "exit 0.test": expect.stringContaining("before"),
    "late.test": expect.stringContaining("Error: late"),
    "reject.test": expect.stringContaining("Error: nobody waits"),
    "throw.test": expect.stringMatching(/Error: on purpose\n.*tool\.ts:\d+/),
  });
  expect(stdout).not.toMatch(/bundle\.cjs/);
});

test("a command can be in a pipeline twice, and neither endless input nor endless output holds it up", () => {
  const { failures } = run({
    a: "seq 200000 | tool copy | tool copy | count 200000",
    b: "tool yes | head -n 1",
    c: ["head -c 20000000 /dev/urandom > %t", "tool copy < %t | cmp - %t"],
    d: "not --crash sh -c 'exec yes' | tool first | grep -x y",
  });
  expect(failures).toEqual({ "b.test": expect.stringContaining("SIGPIPE") });
});

test("a fault of the module is no failure that `not` accepts", () => {
  const { failures } = run(
    {
      a: "not tool status false",
      b: "not tool status 256",
      c: "not tool stall",
      d: "not broken",
      e: "not empty",
      f: "not sh -c 'broken 2>/dev/null'",
    },
    {
      "lit.cfg.ts": config('commands: { tool: "./tool", broken: "./broken.ts", empty: "./empty.js" }'),
      "broken.ts": "\nexport default (;",
      "empty.js": "export const main = () => 1;",
    },
  );
  expect(Object.values(failures)).toEqual([
    expect.stringContaining("must return an exit status from 0 to 255, or nothing, but it gave false"),
    expect.stringContaining("but it gave 256"),
    expect.stringContaining("a promise that can never settle"),
    expect.stringMatching(/broken\.ts:2: syntax error/),
    expect.stringContaining("the default export of a command must be a function"),
    expect.stringMatching(/broken\.ts:2: syntax error/),
  ]);
});

test("an endless loop or an endless child is a TIMEOUT, and the next test runs", async () => {
  const { codes, outputs, folder } = run(
    // The tests with no limit load the module, so that a slow machine does not use up the others' time on that.
    { "0/a": "tool greet", "1/loop": "tool loop", "2/a": "tool greet", "3/wait": "tool child", "4/a": "tool greet" },
    { "1/lit.local.cfg.ts": "export default { timeout: 2 };", "3/lit.local.cfg.ts": "export default { timeout: 3 };" },
  );
  expect(codes).toEqual({
    "0/a.test": "PASS",
    "1/loop.test": "TIMEOUT",
    "2/a.test": "PASS",
    "3/wait.test": "TIMEOUT",
    "4/a.test": "PASS",
  });
  expect(outputs["1/loop.test"]).toContain("| so far");
  await until(() => !isAlive(Number(readFile(folder, "3/pid"))));
});

(process.platform === "linux" ? test : test.skip)("a program that a command leaves ends with the run", async () => {
  const { failures, folder } = run({ a: "tool detach > pid" });
  expect(failures).toEqual({});
  await until(() => !isAlive(Number(readFile(folder, "pid"))));
});

test("a local config adds and replaces commands, from its own folder", () => {
  const { failures } = run(
    { "sub/a": [...prints("cat", "mine"), "tool greet"], z: prints("echo a | cat", "a") },
    {
      "sub/lit.local.cfg.ts": 'export default (config) => { config.commands.cat = "cat.cjs"; };',
      "sub/cat.cjs": 'module.exports = () => console.log("mine");',
    },
  );
  expect(failures).toEqual({});
});

test.each([
  ['{ tool: "./none.ts" }', /lit\.cfg\.ts:2: the command "tool" has no module: there is no file \S+none\.ts/],
  ['{ "a/b": "./tool.ts" }', /lit\.cfg\.ts:2: "a\/b" cannot be the name of a command/],
  ["{ tool() {} }", /lit\.cfg\.ts:2: config field "commands" must be an object whose values are the paths/],
])("commands: %s is an error", (commands, message) => {
  const folder = project({ ...FILES, "lit.cfg.ts": config(`\ncommands: ${commands}`), "a.test": "RUN: true\n" });
  expect(tslit(folder, ["."])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("bash, scripts and background jobs get a command as a program", () => {
  const lines = [...prints("echo text | tool upper", "TEXT"), "not --status=3 tool status 3", "not tool throw"];
  const { failures } = run(
    {
      "bash/a": lines,
      "bash/misuse": "not tool stall",
      job: ["tool greet > %t &", "wait", "grep hello %t"],
      script: prints("sh -c 'echo a | tool upper'", "A"),
    },
    {
      "bash/lit.local.cfg.ts":
        'import { shTest } from "tslit"; export default { testFormat: shTest({ executeExternal: true }) };',
    },
  );
  expect(failures).toEqual({ "bash/misuse.test": expect.stringContaining("can never settle") });
});

test("--watch reloads a module when it or a file that it imports changes", async () => {
  const folder = project({
    ...FILES,
    "a.test": "RUN: echo a | tool upper | grep A\n",
    "b.test": "RUN: sh -c 'echo a | tool upper' | grep A\n",
  });
  const watching = start(folder, ["--watch", "-j1", "."]);
  let seen = 0;
  const after = async (files) => {
    writeFiles(folder, files);
    await until(
      () => watching.output.includes("q quits", seen),
      () => watching.output,
    );
    const text = watching.output.slice(seen, (seen = watching.output.indexOf("q quits", seen) + 1));
    return [...text.matchAll(/^(\w+): s :: (\w+)/gm)].map((match) => `${match[1]} ${match[2]}`).sort();
  };
  expect(await after({})).toEqual(["PASS a", "PASS b"]);
  expect(await after({ "shout.ts": "export const shout = (text) => text;" })).toEqual(["FAIL a", "FAIL b"]);
  expect(await after({ "tool.ts": 'export default () => console.log("A");' })).toEqual(["PASS a", "PASS b"]);
  watching.child.stdin.write("q");
  expect(await watching.ended).toBe(0);
});

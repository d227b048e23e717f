// No process of a test outlives tslit, however that ends, and no other process is touched.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { bin, cleanEnvironment, config, project, readFile, tslit, writeFiles } from "../support/project.ts";
import { isAlive, pidIn, start, until } from "../support/running.ts";

const BASH = `import { shTest } from "tslit";\n${config("testFormat: shTest({ executeExternal: true })")}`;
/** Writes its id to the file that it is given, and never ends. */
const STAYS = '#!/bin/sh\necho $$ > "$1"\nexec sleep 1000\n';
const AWAITS = '#!/bin/sh\nfor file; do until test -s "$file"; do sleep 0.02; done; done\n';
const SEES_END = `#!/bin/sh
for file; do while grep -qs ') [^Z] ' /proc/$(cat "$file")/stat; do sleep 0.02; done; done
`;
const suite = (files) =>
  project({ "lit.cfg.ts": config(), stays: STAYS, awaits: AWAITS, "sees-end": SEES_END, ...files });
const pidsIn = (folder, names) => Promise.all(names.map((name) => pidIn(path.join(folder, name))));
const allEnd = (pids) => until(() => !pids.some(isAlive));
const IN_ORDER = ["-j1", "--order=lexical", "."];

function startInGroup(folder, args, env) {
  const child = spawn(process.execPath, args, { cwd: folder, env: cleanEnvironment(env), detached: true });
  child.stdout.resume();
  child.stderr.resume();
  return { child, closed: once(child, "close") };
}

const onLinux = process.platform === "linux" ? describe : describe.skip;

onLinux.each(["posix-spawn", "execa"])("with the %s launcher", (launcher) => {
  const env = launcher === "execa" ? { TSLIT_LAUNCHER: launcher } : {};

  test.each([
    ["tslit", 1],
    ["its group", -1],
  ])("SIGKILL to %s ends every process and removes the temporary folder", async (_, sign) => {
    const folder = suite({
      "tmp/.keep": "",
      "a.test": [
        "RUN: env -i sh -c './stays leftover > /dev/null 2>&1 &'",
        "RUN: sh -c 'setsid ./stays daemon > /dev/null 2>&1 &'",
        "RUN: env -i ./stays bare | env -i sh -c 'timeout 1000 ./stays below; :'\n",
      ].join("\n"),
    });
    const { child, closed } = startInGroup(folder, [bin("tslit"), "."], { ...env, TMPDIR: `${folder}/tmp` });
    const pids = await pidsIn(folder, ["leftover", "daemon", "bare", "below"]);
    process.kill(sign * child.pid, "SIGKILL");
    await closed;
    expect(fs.readdirSync(`${folder}/tmp`)).toEqual([".keep"]);
    await allEnd(pids);
  });

  test("Ctrl-C in a program that called run() ends the tests", async () => {
    const folder = suite({
      "a.test": "RUN: ./stays pid\n",
      "main.cjs": `require(${JSON.stringify(path.join(TSLIT_DIST_DIRECTORY, "index.cjs"))}).run({ paths: ["."] });`,
    });
    const { child, closed } = startInGroup(folder, ["main.cjs"], env);
    const pids = await pidsIn(folder, ["pid"]);
    process.kill(-child.pid, "SIGINT");
    expect(await closed).toEqual([null, "SIGINT"]);
    await allEnd(pids);
  });

  test("SIGTERM ends a GoogleTest program that is listing its cases", async () => {
    const folder = suite({
      "lit.cfg.ts": config('testFormat: "GoogleTest", suffixes: ["Tests"]'),
      SlowTests: "#!/bin/sh\nexec ./stays pid\n",
    });
    const run = start(folder, ["."], env);
    const pids = await pidsIn(folder, ["pid"]);
    run.child.kill("SIGTERM");
    await run.ended;
    await allEnd(pids);
  });

  test("under bash, a child with a group or session of its own ends with its test", () => {
    const folder = suite({
      "lit.cfg.ts": BASH,
      "1.test": [
        "RUN: timeout 1000 ./stays group &> /dev/null &",
        "RUN: (env -i setsid ./stays session &> /dev/null &)",
        "RUN: ./awaits group session\n",
      ].join("\n"),
      "2.test": "RUN: ./sees-end group session\n",
    });
    expect(tslit(folder, ["--timeout=100", ...IN_ORDER], { env }).status).toBe(0);
  });

  test("in the internal shell, so does the child of a bash command", () => {
    const folder = suite({
      "1.test": "RUN: bash -c 'setsid ./stays pid &> /dev/null & ./awaits pid'\n",
      "2.test": "RUN: ./sees-end pid\n",
    });
    expect(tslit(folder, ["--timeout=100", ...IN_ORDER], { env }).status).toBe(0);
  });

  test("a test that is stopped warns its orphans, and kills those that stay", async () => {
    const folder = suite({
      stubborn: `#!/bin/sh\ntrap "echo 1 > $1.warned" TERM\necho $$ > "$1"\nwhile :; do sleep 0.02; done\n`,
      "a.test": "RUN: sh -c '(setsid ./stubborn orphan &); env -i setsid ./stubborn below & wait' &> log\n",
    });
    const run = start(folder, ["."], env);
    const pids = await pidsIn(folder, ["orphan", "below"]);
    run.child.kill("SIGINT");
    expect([await run.ended, readFile(folder, "orphan.warned"), readFile(folder, "below.warned")]).toEqual([
      130,
      "1\n",
      "1\n",
    ]);
    await allEnd(pids);
  });
});

onLinux("orphans", () => {
  test("a timeout ends what `timeout` started, before the next test", () => {
    const folder = suite({
      "lit.cfg.ts": BASH,
      "1/lit.local.cfg.ts": "export default { timeout: 2 };",
      "1/a.test": "RUN: timeout 1000 ../stays ../pid; :\n",
      "2/b.test": "RUN: cd .. && ./sees-end pid\n",
    });
    expect(tslit(folder, IN_ORDER).stdout).toMatch(/TIMEOUT: s :: 1\/a.test[^]*PASS: s :: 2\/b.test/);
  });

  test("a daemon ends with the run, unless it has dropped the temporary folder's variables", async () => {
    const folder = suite({
      "a.test": "RUN: sh -c 'setsid -f ./stays daemon; setsid -f env -i ./stays free; ./awaits daemon free' &> log\n",
    });
    expect(tslit(folder, ["."]).status).toBe(0);
    const [daemon, free] = await pidsIn(folder, ["daemon", "free"]);
    await allEnd([daemon]);
    expect(isAlive(free)).toBe(true);
    process.kill(free, "SIGKILL");
  });

  test("the end of a test spares the orphans of another, even one of the same name", () => {
    const files = (name, test) => ({ [`${name}/lit.cfg.ts`]: config(), [`${name}/a.test`]: `RUN: cd ..\n${test}` });
    const folder = suite({
      ...files("1", "RUN: bash -c 'echo 1 > started; ./stays left &> /dev/null & ./awaits left pid'\n"),
      ...files(
        "2",
        "RUN: sh -c './awaits started; setsid -f ./stays pid; ./awaits left pid; ./sees-end left' &> log\n" +
          'RUN: sh -c \'grep -q ") S " /proc/$(cat pid)/stat || grep -q ") [RD] " /proc/$(cat pid)/stat\'\n',
      ),
    });
    expect(tslit(folder, ["-j2", "--timeout=100", "1", "2"]).status).toBe(0);
  });

  test("the end of a run spares somebody who is looking at its temporary folder", async () => {
    const folder = suite({ "a.test": "RUN: sh -c 'echo $TMPDIR > tmp; echo $$ > pid; ./awaits go'\n" });
    const run = start(folder, ["."]);
    await pidsIn(folder, ["pid"]);
    const cwd = readFile(folder, "tmp").trim();
    const visitor = spawn("sleep", ["1000"], { cwd, env: cleanEnvironment({ PWD: cwd }) });
    const exited = once(visitor, "exit");
    writeFiles(folder, { go: "1" });
    await run.ended;
    visitor.kill("SIGTERM");
    expect(await exited).toEqual([null, "SIGTERM"]);
  });

  test("killing one run spares another run of the same suite, and what the config started", async () => {
    const folder = suite({
      "lit.cfg.ts": `import { spawn } from "node:child_process";
        const NAME = process.env.NAME;
        spawn("./stays", [NAME + ".config"], { stdio: "ignore", detached: true }).unref();
        ${config("environment: { NAME }")}`,
      "a.test": "RUN: sh -c 'setsid -f ./stays $NAME; ./awaits go' &> /dev/null\n",
    });
    const [killed, other] = ["killed", "other"].map((NAME) => start(folder, ["."], { NAME }));
    const [victim, ...spared] = await pidsIn(folder, ["killed", "other", "killed.config", "other.config"]);
    killed.child.kill("SIGKILL");
    await killed.ended;
    await allEnd([victim]);
    expect(spared.map(isAlive)).toEqual([true, true, true]);
    writeFiles(folder, { go: "1" });
    expect(await other.ended).toBe(0);
    for (const pid of spared.slice(1)) process.kill(pid, "SIGKILL");
  });

  test("killing a run ends the tests of a run that one of its tests started", async () => {
    const folder = suite({
      "lit.cfg.ts": config('excludes: ["inner"]'),
      "a.test": `RUN: env -i "${process.execPath}" "${bin("tslit")}" inner\n`,
      "inner/lit.cfg.ts": config(`environment: { PATH: ${JSON.stringify(process.env.PATH)} }`),
      "inner/a.test": "RUN: sh -c 'setsid -f ../stays ../daemon; ../stays ../pid'\n",
    });
    const run = start(folder, ["."]);
    const pids = await pidsIn(folder, ["daemon", "pid"]);
    run.child.kill("SIGKILL");
    await run.ended;
    await allEnd(pids);
  });
});

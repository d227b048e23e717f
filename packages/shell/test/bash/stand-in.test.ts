// The interpreter against the real bash, on random scripts that `reasonForBash` accepts.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import fc from "fast-check";
import { project } from "../../../e2e/support/project.ts";
import { reasonForBash } from "../../src/bash/reason-for-bash.ts";
import { asBashReadsIt } from "../../src/execute.ts";
import { executeScript } from "../../src/interpreter/execute-script.ts";
import { script } from "../../support/scripts.ts";

const CASES = Number(process.env.SHELL_CASES ?? 60);
const SEED = Number(process.env.SHELL_SEED ?? 1);
const FILES = {
  "a.txt": "one\ntwo\n",
  "B.txt": "one\n",
  ".hidden": "",
  "d/c.txt": "three\n",
  "d/e/f g.txt": "",
  "bin/args": `#!/bin/sh\nprintf '<%s>' "$@" "\${V-}" "\${PWD##*/}" "\${OLDPWD##*/}"\necho\necho said >&2\n`,
  "bin/status": `#!/bin/sh\necho out\necho err >&2\nexit "$1"\n`,
};

const PIECES =
  String.raw`a b 1 2 -n -e -x = : , . .. / % + @ ^ ! ] } { {} {a} [ [a] [a-c] [!a] * ? *.txt d/* */ d/*/* .* a.t?t '' "" ' ' '*'
  "?" '[' "a\"b" "a\\b" "a\b" '\n' '\x41' '\0101' '\101' '\c' \* \\ \a \' \; '$V' "$" "a$" $ $V "\$V" ~ # é '"' "'" {a,b} V=1 (`.match(
    /(?:'[^']*'(?=\s|$)|\S+)/g,
  );
const PATHS = [
  "a.txt",
  "B.txt",
  "d",
  "d/e",
  "d/c.txt",
  "link",
  "link/..",
  "..",
  "new",
  "new/deep",
  "'o p'",
  "out",
  ".",
];
const REDIRECTS = [
  "> out",
  ">> out",
  "2> err",
  "2>> err",
  "&> out",
  "&>> out",
  ">& out",
  "1> new2",
  "2>&1",
  ">&2",
  "1>&2",
  "> /dev/null",
  "< a.txt",
  "< none",
  '"2"> out',
];

function generator(seed) {
  const [numbers] = fc.sample(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat()))), { seed, numRuns: 1 });
  const below = (limit) => numbers.next().value % limit;
  const pick = (items) => items[below(items.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  const word = () => pick(PIECES) + some(1, () => pick(PIECES)).join("");
  const words = () => some(3, word).join(" ");
  // Nothing leaves the project's folder, where "../" leads from the folder that the script starts in.
  const inside = () => pick(PATHS.filter((path) => !path.includes("..") && path !== "."));
  const writer = () =>
    pick([
      () => `args ${words()}`,
      () => `args ${words()}`,
      () => `echo ${pick(["", "-e", "-n", "-neE"])} ${words()}`,
      () =>
        `${pick(["V=x", "env V=y", "env -u V", "env -u V W=1 env", "env -i"])} ${pick(["args", "echo"])} ${words()}`,
      () => `printf ${pick(["'%s\\n'", "'a\\tb%%'", "'\\x41%s'"])} ${words()}`,
      () => `status ${pick([0, 0, 1, 3])}`,
      () => `cat ${pick(PATHS)}`,
      () => `diff ${pick(PATHS)} B.txt`,
    ])();
  const other = () =>
    pick([
      () => `mkdir ${pick(["", "-p"])} ${inside()}`,
      () => `rm ${pick(["", "-f", "-rf"])} ${inside()}`,
      () => `test ${pick(["-f", "-d", "! -e", "-s"])} ${pick(PATHS)}`,
      () => `export V=${word()}`,
      () => `cd ${pick(["d", "link", "link/..", "d/e/..", "./d/"])} || true`,
      () => pick(["true", "false", ": a"]),
    ])();
  const redirected = (command) => [command, ...some(2, () => pick(REDIRECTS))].join(" ");
  // The commands of a pipeline run side by side, so each has its own output, and the last reads all of its input.
  const pipeline = () =>
    pick([
      () => redirected(writer()),
      () => redirected(writer()),
      other,
      () => `${writer()} ${pick(["2>&1 |", "|&", "2>/dev/null |"])} ${pick(["cat", "wc -c > size"])}`,
    ])();
  const line = () => pipeline() + some(2, () => pick([" && ", " || ", "; ", "; "]) + pipeline()).join("");
  return () => ({ lines: [`${line()}; true`, line()], pipefail: below(4) > 0 });
}

function makeFolder() {
  const top = project(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`work/${name}`, text])));
  fs.symlinkSync("d/e", `${top}/work/link`);
  return `${top}/work`;
}

function contentsOf(folder) {
  const entries = fs.readdirSync(folder, { recursive: true }).sort();
  return entries.map((name) => [
    name,
    fs.lstatSync(`${folder}/${name}`).isFile() && fs.readFileSync(`${folder}/${name}`, "latin1"),
  ]);
}

test("a script that is accepted has the status, the output and the files that bash gives it", async () => {
  const next = generator(SEED);
  const PATH = `${makeFolder()}/bin:/usr/bin:/bin`;
  let compared = 0;
  for (let accepted = 0; accepted < CASES;) {
    const { lines, pipefail } = next();
    const fields = { env: { PATH }, pipefail, bashScriptPath: "unused", record: { streams: true } };
    if (reasonForBash(script(lines, { ...fields, cwd: "/" })) !== undefined) continue;
    accepted++;
    const [ours, theirs] = [makeFolder(), makeFolder()];
    const { ending, streams } = await executeScript(asBashReadsIt(script(lines, { ...fields, cwd: ours })));
    // What the interpreter refuses is a failure, and so runs again in bash.
    if (ending.exitCode === 127) continue;
    compared++;
    const source = (pipefail ? "set -o pipefail\n" : "") + lines.map((line) => `{ ${line}\n}`).join(" &&\n");
    const bash = spawnSync("bash", ["-c", source], {
      cwd: theirs,
      env: { PATH },
      encoding: "latin1",
      stdio: ["ignore", "pipe", "pipe"],
    });
    const [stdout, stderr] = [streams.stdout, streams.stderr].map(({ head }) => Buffer.from(head).toString("latin1"));
    const tidy = (text) => text.replace(/^(?:bash: line \d+: )?cd: .*\n/gm, "");
    expect({ lines, status: ending.exitCode ?? 0, stdout, stderr: tidy(stderr), files: contentsOf(ours) }).toEqual({
      lines,
      status: bash.status,
      stdout: bash.stdout,
      stderr: tidy(bash.stderr),
      files: contentsOf(theirs),
    });
  }
  expect(compared).toBeGreaterThan(CASES / 3);
}, 600_000);

test.each([
  "echo $A",
  'echo "`a`"',
  "echo {a,b}",
  "echo ~",
  "echo a # b",
  "(a)",
  "a &",
  "! a",
  "a 3> f",
  "a > /dev/stdout",
  "A=1",
  "exit",
  "cd",
  "cd -",
  "ls [^a]",
  "ls .*",
  "export CDPATH=a",
  "not diff a b",
  "printf %d a",
  "echo a\u00a0b",
  "ulimit -n 9",
])("%j is left to bash", (line) => {
  expect(reasonForBash(script(["true", line], { cwd: "/" }))).toEqual(expect.any(String));
});

test.each([
  [["seq 100000 | head -n 1"], "failed"],
  [["cd d", "sh -c 'cd .. && rm -r d && mkdir d'", "touch a"], "failed"],
  [["not false", "echo a | count 1", "env A=1 not --crash sh -c 'kill -ABRT $$'"], "passed"],
])("%j has %s, as it does in bash", async (lines, kind) => {
  const made = script(lines, { files: FILES, bashScriptPath: "unused", env: { PATH: "/usr/bin:/bin" } });
  expect([reasonForBash(made), (await executeScript(asBashReadsIt(made))).ending.kind]).toEqual([undefined, kind]);
});

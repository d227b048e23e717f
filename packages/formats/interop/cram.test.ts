// Gives the same files to Debian's cram3 and to tslit.
import fs from "node:fs";
import path from "node:path";
import { execute, project, readFile, tslit, withReport } from "../../e2e/support/project.ts";

const file = (...lines) => lines.map((line) => `  ${line}\n`).join("");
const CONFIG = { "lit.cfg.ts": 'export default { name: "s", testFormat: "Cram", suffixes: [".t"] };' };

const CASES = {
  PASS: {
    alias: file('$ . "$TESTDIR/setup.sh"', "$ greet you", "hello you"),
    continued: file("$ cat <<END", "> a", "> ", "> END", "a", ""),
    statusIsReset: file("$ false", "[1]", "$ echo $? $0", "0 /bin/sh"),
    lineNumbers: file("$ true", "$ no-such-program", "/bin/sh: 4: no-such-program: not found", "[127]"),
    statusPattern: file("$ (exit 3)", "[?] (glob)", "$ echo '[3]'", "[3]"),
    regexes: file("$ echo a12; echo ab", "a\\d+ (re)", "a|x (re)"),
    glob: file("$ printf '%s\\n' 'a*b\\c?'", "a\\*?\\\\* (glob)"),
    escapes: file("$ printf 'a\\tb\\001'", "a\\tb\\x01 (no-eol) (esc)", "$ echo hi", "\\x68\\151 (esc)"),
    unescaped: file("$ printf 'a\\tcaf\\303\\251\\n'", "a\tcafé"),
    returns: file("$ printf 'a\\rb\\r\\n'", "a\\r (no-eol) (esc)", "b\\r (esc)"),
    latin: Buffer.from(file("$ echo \xe9", "\\xe9 (esc)"), "latin1"),
    variables: file("$ echo $LANG $LC_ALL $TZ $COLUMNS $TESTFILE $TESTSHELL", "C C GMT 80 variables.t /bin/sh"),
    folders: file(
      "$ ls -A; ls $CRAMTMP | grep -x tmp; pwd; test -p /dev/stdin",
      "tmp",
      "*/cramtests-*/folders.t (glob)",
    ),
    trap: file("$ trap 'echo bye' EXIT", "$ echo a", "a", "bye (no-eol)"),
    expectedCd: file("$ cd none", "*: cd: * (glob)", "[2]", "$ cd none 2>/dev/null || echo no", "no"),
    ownFunctions: file("$ printf() { :; }; set -u", "$ false", "[1]"),
  },
  FAIL: {
    output: file("$ echo a", "b"),
    status: file("$ false"),
    noStatus: file("$ true", "[1]"),
    lineEnd: file("$ printf a", "a"),
    lastAlternative: file("$ echo ab", "x|a (re)"),
    badRegex: file("$ echo 1", "+ (re)"),
    trailingBlank: file("$ echo 'a '", "a"),
    endsEarly: file("$ exit 1", "$ echo a", "a"),
    cd: file("$ cd none"),
  },
  UNSUPPORTED: { skip: file("$ echo a", "$ exit 80", "$ false"), noFolder: file("$ cd none || exit 80"), empty: "" },
};

test("the verdicts are cram's", () => {
  const cases = Object.entries(CASES).flatMap(([code, files]) =>
    Object.entries(files).map(([name, text]) => ({ name: `${name}.t`, text, code })),
  );
  const files = Object.fromEntries(cases.map(({ name, text }) => [name, text]));
  const folder = project({ ...CONFIG, ...files, "setup.sh": "alias greet='echo hello'\n" });
  const wanted = Object.fromEntries(cases.map(({ name, code }) => [name, code]));
  expect(withReport(tslit, folder, ["."]).codes).toEqual(wanted);

  const { stdout } = execute(folder, ["cram3", "-q", "-v", ...Object.keys(files)]);
  const CODES = { passed: "PASS", failed: "FAIL", skipped: "UNSUPPORTED", empty: "UNSUPPORTED" };
  const theirs = [...stdout.matchAll(/^(\S+): (\w+)$/gm)].map(([, name, word]) => [name, CODES[word]]);
  expect(Object.fromEntries(theirs)).toEqual(wanted);
});

test("an update writes what cram would", () => {
  const text = `Title\n${file("$ printf 'a\\n\\n\\tb\\\\\\n\\303\\251\\rc'; false", "a", "old")}\nMore\n${file("$ true", "[2]")}`;
  const folder = project({ ...CONFIG, "a.t": text });
  execute(folder, ["cram3", "a.t"]);
  expect(tslit(folder, ["--update-tests", "a.t"]).status).toBe(0);
  expect(readFile(folder, "a.t")).toBe(fs.readFileSync(path.join(folder, "a.t.err"), "utf8"));
});

// The same lines under lit and under our shell must give the same status and the same transcript.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { lit, LLVM_BIN, project, withReport, writeFiles } from "../../e2e/support/project.ts";
import { runScript, shutDownPool } from "../src/index.ts";
import { script, withStatus } from "../support/scripts.ts";

afterAll(shutDownPool);

const FILES = {
  "a.txt": "one\ntwo\nthree\n",
  "b.txt": "one\n2\nthree\nfour",
  ".hidden.txt": "",
  "spaced.txt": " one \r\nt wo\r\nthree\r\n",
  binary: Buffer.from([0, 9, 27, 127, 128, 255, 10, 97, 10]),
  "left/same": "x\n",
  "left/only": "",
  "left/kind/f": "",
  "left/differs": "1\n",
  "right/same": "x\n",
  "right/kind": "",
  "right/differs": "2\n",
  args: "#!/bin/sh\nfor word; do printf '<%s>' \"$word\"; done\n",
  both: "#!/bin/sh\necho out; echo err >&2; exit ${1:-0}\n",
  crash: "#!/bin/sh\nkill -SEGV $$\n",
};

const LINES = String.raw`
./args a\ b "c\"d\\e\$f\g" 'h\i' \(j \\k l""m '' $X $(a b) #c
./args *.txt ?.txt [ab].t?t [!a].tx* left/*/ .h* no*match "*.txt" */same
./args *.txt; ./args a*.txt;./args *"txt"
./args "a"*'*'
./args 'open
./args a ;
./args a | | ./args
> f ./args
./args a 2 > f 2>g; ./args 3>f
./both 2>&1 > f && cat f
./both > f 2>&1 && cat f
./both 2>&1 > f | sort
./both &> f; ./both >> f 2>> f; ./both >& g; cat f g
./both 3 > f 2> g
./both > f > g; not test -e f
./both > *.txt
./both | ./both 2 | ./both 3 > /dev/null | sort
./both 2>&1 | sort -r
seq 2000 > f && not seq 2000 > g
seq 30000 | head -n 1 | not grep 2 > /dev/null
false ; true || false && ./args x
true || false && false
false && true || ./args y
true || (./args z)
missing || true
not missing
./a.txt
left/same
cd left; pushd kind; pwd; popd; pwd; popd
cd a b
not cd left
! ./crash
not ./crash
not not ./crash
! ! ./both 5
not --crash ./crash
not --crash ./both 1
not --crash not ./crash
not --crash printenv LLVM_DISABLE_SYMBOLIZATION
not --crash echo
not
not env A=1 not env B=2 -u A printenv B
env A=1 -i B=2 printenv B && env -i printenv
env A=1 cd left
export A=1 && printenv A && export A=1 B=2
echo -n a; echo -e 'b\tc\101\x42\q\\' ; echo -ne d; echo -- -n
echo -ne 'a\0101\e[0m\cb' | od -c
echo a 2>&1
echo a > f; echo b >> f; cat f
cat -v binary
cat a.txt b.txt
mkdir -p x/y x/y && mkdir x && rm -rf x none && not test -e x
mkdir
rm
: a b
umask 027 && touch f && stat -c %%a f
umask 9
ulimit -n 77 && ulimit -s 4096 && sh -c 'ulimit -n; ulimit -s'
ulimit -x 1
diff a.txt b.txt
diff -u a.txt b.txt
diff -U0 a.txt - < b.txt
diff -U x a.txt b.txt
diff -w a.txt spaced.txt; diff -b a.txt spaced.txt; diff --strip-trailing-cr -u a.txt spaced.txt
diff -I '[t2]w?o?$' -u a.txt b.txt
diff a.txt binary
diff -r left right
diff a.txt
diff a.txt none
count 3 < a.txt; count 2 < a.txt
printf '\033[31ma\nb\033[0m\rc\n\033[1m'
`
  .trim()
  .split("\n");

test("chosen lines", async () => {
  await expectAgreement(LINES.map((line) => ({ line, files: FILES })));
});

test("random words", async () => {
  const piece = fc.constantFrom("a", "2", " ", " ", "'", '"', "\\", "$", "*", "?", "[", "]", ".txt", ";", "#");
  const lines = fc.sample(fc.array(piece, { maxLength: 9 }), { seed: 1, numRuns: 150 });
  await expectAgreement(lines.map((pieces) => ({ line: `./args ${pieces.join("")} z`, files: FILES })));
});

test("random diffs", async () => {
  const text = (minLength, maxLength) =>
    fc.array(fc.nat(maxLength / 3), { minLength, maxLength }).map((lines) => lines.map((n) => `${n}\n`).join(""));
  const pair = fc.oneof(fc.tuple(text(0, 15), text(0, 15)), fc.tuple(text(200, 300), text(200, 300)));
  const cases = fc.sample(fc.tuple(pair, fc.constantFrom("", "-u", "-U1")), { seed: 2, numRuns: 40 });
  await expectAgreement(cases.map(([[a, b], flag]) => ({ line: `diff ${flag} a b`, files: { a, b } })));
});

async function expectAgreement(cases) {
  const suite = project({
    "lit.cfg.py":
      "import lit.formats\nconfig.name='s'\nconfig.suffixes=['.t']\nconfig.test_format=lit.formats.ShTest()\n",
  });
  const reset = ({ line, files }, index) => {
    const folder = path.join(suite, String(index));
    fs.rmSync(folder, { recursive: true, force: true });
    writeFiles(folder, { ...files, "x.t": `RUN: ${line}\n`, "Output/.keep": "" });
    return folder;
  };
  cases.forEach(reset);
  const { codes, outputs } = withReport(lit, suite, ["."]);
  const [expected, actual] = [[], []];
  for (const [index, each] of cases.entries()) {
    const output = outputs[`${index}/x.t`];
    const env = { PATH: `${LLVM_BIN}:${process.env.PATH}` };
    const made = script(each.line.replaceAll("%%", "%"), { cwd: reset(each, index), env });
    const { status, transcript } = withStatus(await runScript(made), made);
    const isUnresolved = codes[`${index}/x.t`] === "UNRESOLVED";
    const theirs = /\(stdout\):\n--\n([^]*)\n--\n$/.exec(output)?.[1];
    expected.push([each.line, isUnresolved ? "syntax-error" : Number(/Exit Code: (\S+)/.exec(output)[1])]);
    actual.push([each.line, status]);
    if (isUnresolved) continue;
    expected.push(comparable(theirs));
    actual.push(comparable(transcript));
  }
  expect(actual).toEqual(expected);
}

/** Leaves out what a reader that stops early did not take, which depends on timing, and our own wording. */
function comparable(transcript) {
  return transcript
    .replace(/^# note: (?!command had no output).*\n/gm, "")
    .replace(
      /(?<=seq 30000\n)# \.---[^`]*`-+\n|(?<=executed command: \.\/both( 2)?\n)# \.---command stdout[^`]*`-+\n/g,
      "",
    )
    .replace(
      /(?<=Unsupported redirect).*| \(core dumped\)|.*[\\"].*(?=: command not found)|.*'.*'.*'(?=: command not found)/g,
      "",
    );
}

import fs from "node:fs";
import path from "node:path";
import { lit, project, tslit, withReport, writeFiles } from "../../e2e/support/project.ts";

const FLAKY = `RUN: sh -c 'echo >> %t.runs; test $(wc -l < %t.runs) -ge 3'`;

const TESTS = {
  passes: "RUN: echo a\nRUN: true",
  fails: "RUN: echo a\nRUN: false\nRUN: echo b",
  "empty-command": "RUN:\nRUN: %if no %{ false %}\nRUN: true",
  "no-run-line": "run: true",
  "keyword-in-word": "NORUN: echo XFAIL: true",
  end: "END. not yet\nRUN: true\nTHE END.\nRUN: false",
  continuation: "RUN: echo a\\\ntext\nRUN:b \\  \nREQUIRES: yes\nRUN:   c",
  unterminated: "RUN: true \\\nDEFINE: %{x} = 1\nRUN: true",
  crlf: "RUN: echo a \\\r\nRUN: b\r\n",
  paths: "RUN: echo %s %S %p %t %/s %/t %:s %:t %{s:real} %{/t:real} %{/S:regex_replacement} %/et",
  names: "RUN: echo %basename_t %{t:stem} %{s:basename} %{pathsep} %{fs-sep} %{fs-src-root} %{fs-tmp-root} %path",
  percents: "RUN: echo %% %%s %%%s %%%% %x %pct %%%pct",
  lines: "\nRUN: echo %(line) \\\nRUN: %(line+2) %(line - 1) %%(line)",
  order: "RUN: echo %first %second %extra %number7",
  "leading-space": "RUN: spaced word",
  if: "RUN: echo %if yes %{a %if !yes %{b%} %else %{c%}%} %else %{d%} %if {{t.*}} && no %{e%} f %}",
  "if-unopened": "RUN: echo %if yes a",
  "if-unclosed": "RUN: echo %if yes %{ a",
  "else-unopened": "RUN: echo %if yes %{ a %} %else b",
  "if-in-definition": "DEFINE: %{x} = %if yes %{a%}\nRUN: echo %{x}",
  define:
    "DEFINE: %{a} = 1 \\\nDEFINE:   %(line)\nDEFINE: %{b}=%{a}%%s\nRUN: echo %{b}\nREDEFINE: %{a} = '\\1'\nRUN: echo %{b}",
  "define-later": "DEFINE: %{a} = %{b}\nDEFINE: %{b} = 1\nRUN: echo %{a}",
  "define-itself": "DEFINE: %{a} = x%{a}\nRUN: echo %{a}",
  "define-twice": "DEFINE: %{global} = 1\nRUN: true",
  "define-bad-name": "DEFINE: %a = 1\nRUN: true",
  "define-no-value": "DEFINE: %{a}\nRUN: true",
  "define-only": "DEFINE: %{a} = 1",
  redefine: "RUN: echo %{global}\nREDEFINE: %{global} = %s\nREDEFINE: %{fs-sep} = x\nRUN: echo %{global} %{fs-sep}",
  "redefine-unknown": "REDEFINE: %{a} = 1\nRUN: true",
  requires: "REQUIRES: yes, no, !yes || \\\nREQUIRES: maybe\nRUN: true",
  "requires-met": "REQUIRES: target={{.*}}-linux && (true || no),\nRUN: true",
  "requires-star": "REQUIRES: *\nRUN: true",
  "requires-malformed": "REQUIRES: yes no\nRUN: true",
  "requires-unterminated": "REQUIRES: yes \\\nRUN: true",
  "requires-no-run-line": "REQUIRES: no",
  unsupported: "UNSUPPORTED: no, yes\nXFAIL: *\nRUN: true",
  xfail: "XFAIL: no, {{y.s}}\nRUN: false",
  xpass: "XFAIL: *\nRUN: true",
  "xfail-false": "XFAIL: linux\nRUN: false",
  "xfail-malformed": "XFAIL: a/b\nRUN: false",
  flaky: `ALLOW_RETRIES: 5\n${FLAKY}`,
  "flaky-xfail": `ALLOW_RETRIES: 2\nXFAIL: *\n${FLAKY}`,
  "flaky-too-few": `ALLOW_RETRIES: 1\n${FLAKY}`,
  "flaky-unmarked": FLAKY,
  "retries-twice": "ALLOW_RETRIES: 1\nALLOW_RETRIES: 1\nRUN: true",
  "retries-malformed": "ALLOW_RETRIES: few\nRUN: true",
};

const SUBSTITUTIONS = [
  ["%first", "%second"],
  ["%second", "%first-%s"],
  ["%pct", "%%t"],
  ["%{global}", "g"],
  [" spaced ", " echo "],
  ["%number7", "seven"],
];

/** Runs TESTS under both, in the same folder so that paths agree. */
function runBoth({ args = [], external = false, preamble = [], python = "", fields = "" }) {
  const json = JSON.stringify;
  const features = json(["yes", "target=x86-linux"]);
  const extra = json([["%extra", "%first"]]);
  const folder = project({
    ...Object.fromEntries(Object.entries(TESTS).map(([name, text]) => [`${name}.test`, text])),
    "lit.cfg.py": `import lit.formats
config.name = "s"
config.suffixes = [".test"]
config.test_format = lit.formats.ShTest(${Number(external)}, ${extra}, ${json(preamble)})
config.available_features = ${features}
config.substitutions = ${json(SUBSTITUTIONS)}
${python}`,
  });
  const theirs = withReport(lit, folder, [...args, "."]);
  fs.rmSync(path.join(folder, "Output"), { recursive: true, force: true });
  writeFiles(folder, {
    "lit.cfg.ts": `import { shTest } from "tslit";
      export default {
        name: "s", lint: false, suffixes: [".test"], availableFeatures: ${features}, substitutions: ${json(SUBSTITUTIONS)}, ${fields}
        testFormat: shTest({ executeExternal: ${external}, extraSubstitutions: ${extra}, preambleCommands: ${json(preamble)} }),
      };`,
  });
  return { theirs, ours: withReport(tslit, folder, [...args, "."]) };
}

/**
 * tslit starts an error with its place and keeps the failed attempts of a flaky test, while lit wraps some errors in a
 * traceback and pads a coverage export.
 */
function essence(output) {
  return output
    .replace(/\n--- Attempt 1 failed ---\n[^]*/, "")
    .replace(/^\/\S+\.test(:\d+)?: /, "")
    .replace(/^Exception during[^]*\nValueError: ([^]*?)\n*$/, "$1")
    .replace(/%dbg\(.*?\) +/, "")
    .replace(/profraw; +/g, "profraw; ");
}

const essences = ({ outputs }) =>
  Object.fromEntries(Object.entries(outputs).map(([name, text]) => [name, essence(text)]));

test.each([
  ["by default", {}],
  ["with a preamble", { preamble: ["echo %s %first"] }],
  ["with recursion", { python: "config.recursiveExpansionLimit = 4", fields: "recursiveExpansionLimit: 4," }],
  [
    "with limitToFeatures",
    { python: 'config.limit_to_features = ["target=x86-linux"]', fields: 'limitToFeatures: ["target=x86-linux"],' },
  ],
  ["with --max-retries-per-test", { args: ["--max-retries-per-test=2"] }],
  [
    "with the config's retries",
    { args: ["--max-retries-per-test=2"], python: "config.test_retry_attempts = 1", fields: "testRetryAttempts: 1," },
  ],
  ["with --exclude-xfail", { args: ["--exclude-xfail"] }],
  ["with --per-test-coverage", { args: ["--per-test-coverage", "--filter=passes|fails"] }],
])("verdicts and output are lit's %s", (_, variant) => {
  const { ours, theirs } = runBoth(variant);
  expect(ours.codes).toEqual(theirs.codes);
  expect(essences(ours)).toEqual(essences(theirs));
});

test.each([
  ["in bash", { external: true }],
  ["with --no-execute", { args: ["--no-execute"] }],
])("verdicts are lit's %s", (_, variant) => {
  const { ours, theirs } = runBoth(variant);
  expect(Object.keys(ours.codes)).toHaveLength(Object.keys(TESTS).length);
  expect(ours.codes).toEqual(theirs.codes);
});

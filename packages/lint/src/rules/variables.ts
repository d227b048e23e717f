import path from "node:path";
import type { Command, Word } from "@tslit/shell";
import type { Finding } from "../findings/finding.ts";
import { lineWith, type ParsedTest } from "../script/parsed-test.ts";
import { isScriptName, namesFileCheck, namesInterpreter, programWords } from "../readers/wrappers.ts";

// expansion = "$" name | "${" name ... "}" | "$?" | "$!" | "$$" | "$(" command | "`" command "`"
const EXPANSION =
  /\$([A-Za-z_]\w*)|\$\{([A-Za-z_]\w*)\b[^${}]*\}|(?<![?@$])\$(?:\?(?![\w?@$])|\{\?\})|^\$[!$]$|\$\((?=[a-z%/.]|\(|$)[^\s$]*|(?<=^|=)`[a-z%/][^\s`]*/g;
const SPECIAL = /^\$\{?[?!$]/;
/** The dynamic linker expands these. */
const LINKER_VARIABLES = new Set(["ORIGIN", "LIB", "PLATFORM"]);
const USUAL_VARIABLES = new Set(["HOME", "PATH", "PWD", "USER", "TMPDIR"]);

/** What looks like an expansion of bash, and reaches the program as it is written. */
export function variableFindings(parsed: ParsedTest): Finding[] {
  if (parsed.usesBash || !parsed.commands.some(({ written }) => /[$`]/.test(written))) return [];
  const assigned = new Set([...USUAL_VARIABLES, ...Object.keys(parsed.test.config.environment)]);
  const scripts = scriptsOf(parsed);
  const findings: Finding[] = [];

  for (const command of parsed.commands) {
    const { commands } = command;
    for (const name of commands.flatMap(assignments)) assigned.add(name);
    for (const [expansion, name] of new Map(commands.flatMap((each) => expansionsIn(each, assigned, scripts)))) {
      const line = lineWith(expansion, command, parsed.script);
      // The lexer drops the backslash of "\$", by which the author asks for a dollar sign.
      if (line === undefined || command.written.includes(`\\${expansion}`)) continue;
      findings.push({ file: parsed.script.file, line, rule: "literal-variable", name, ...describe(expansion, name) });
    }
  }
  return findings;
}

/** The words that the test runs as programs, makes executable or gives to an interpreter. */
function scriptsOf({ commands }: ParsedTest): ReadonlySet<string> {
  const words = commands
    .flatMap((line) => line.commands.map((command) => programWords(command).map(({ text }) => text)))
    .flatMap(([program, ...args]) => (program === "chmod" || namesInterpreter(program!) ? args : [program!]));
  return new Set(words.map((word) => path.basename(word)));
}

/** Each with the name of its variable, if it has one. */
function expansionsIn(
  { words, redirects }: Command,
  assigned: ReadonlySet<string>,
  scripts: ReadonlySet<string>,
): [string, string | undefined][] {
  // What follows `sh` or `awk` is theirs to expand.
  const interpreter = words.findIndex(({ text }) => namesInterpreter(text));
  const isCode = (word: Word, index: number): boolean =>
    interpreter !== -1 && index > interpreter && word.parts.some(({ kind }) => kind !== "bare" && kind !== "literal");
  // Patterns, and text for a file or for another program, may be in any language, where only known names are suspect.
  const files = redirects.filter(({ operator, target }) => !(operator.endsWith("&") && /^\d$/.test(target.text)));
  const writesFile = /^(?:echo|printf)$/.test(words[0]!.text) && files.length > 0;
  const writesScript =
    writesFile && files.some(({ target: { text } }) => isScriptName(text) || scripts.has(path.basename(text)));
  const hasPatterns = words.some(({ text }) => namesFileCheck(text) || /^(?:e?grep|sed)$/.test(text));
  const isText = hasPatterns || (writesFile && words.some(({ text }) => /\s/.test(text)));

  return [...words.filter((word, index) => !isCode(word, index)), ...redirects.map(({ target }) => target)]
    .flatMap(({ parts }) => parts.filter(({ kind }) => kind === "bare" || kind === "double-quoted"))
    .flatMap(({ text }) => [...text.matchAll(EXPANSION)])
    .flatMap(({ 0: expansion, 1: bare, 2: braced, index, input }): [string, string | undefined][] => {
      const name = bare ?? braced;
      // The built-ins that take a job understand this name for one.
      if (expansion === "$!" && words.some(({ text }) => /^(?:kill|wait)$/.test(text))) return [];
      // In a regex "$?" comes after a backslash or a bracket, if at all.
      if (SPECIAL.test(expansion))
        return writesScript || (hasPatterns && /[\\[]/.test(input)) ? [] : [[expansion, name]];
      if (name === undefined)
        return isText && /\s/.test(input) && !/^\$\(\w+$/.test(expansion) ? [] : [[expansion, name]];
      if (LINKER_VARIABLES.has(name)) return [];
      // Registers, mangled names and sections have dollar signs too: $sp, $s4main, .CRT$XCU, [[$NAME]].
      const isInsideName = /[\w$[#]/.test(input.charAt(index - 1)) || input.charAt(index + expansion.length) === "$";
      const looksLikeVariable = braced !== undefined || (/^[A-Z][A-Z_][A-Z\d_]*$/.test(name) && !isInsideName);
      return assigned.has(name) || (looksLikeVariable && !isText) ? [[expansion, name]] : [];
    });
}

function assignments({ words }: Command): string[] {
  const setsVariables = /^(?:export|env|not)$|^\w+=/.test(words[0]!.text);
  return setsVariables ? words.flatMap(({ text }) => /^([A-Za-z_]\w*)=/.exec(text)?.[1] ?? []) : [];
}

function describe(expansion: string, name: string | undefined): Pick<Finding, "message" | "fix"> {
  const quote = "or put it in single quotes if it is meant as text";
  if (name !== undefined || SPECIAL.test(expansion)) {
    const option = "set expandVariables in the config";
    const remedy =
      expansion === "$$" ? "use 'sh -c'" : expansion.includes("?") ? `use 'not --status=N' or ${option}` : option;
    return { message: `the internal shell leaves '${expansion}' as it is`, fix: `${remedy}, ${quote}` };
  }
  return {
    message: `the internal shell does not run the command in '${expansion.startsWith("`") ? "`...`" : "$(...)"}'`,
    fix: `write its output to a file and use %{readfile:...}, ${quote}`,
  };
}

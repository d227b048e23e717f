import { renderCommandText, type Command, type Word } from "@tslit/shell";
import type { Finding } from "../finding.ts";
import type { ParsedTest } from "../parsed-test.ts";
import { namesFileCheck, namesInterpreter } from "../readers/wrappers.ts";

// expansion = "$" name | "${" name ... "}" | "$?" | "$(" command | "`" command "`"
const EXPANSION =
  /\$([A-Za-z_]\w*)|\$\{([A-Za-z_]\w*)\b[^${}]*\}|^\$\?$|\$\((?=[a-z%/.]|\(|$)[^\s$]*|(?<=^|=)`[a-z%/][^\s`]*/g;
/** The dynamic linker expands these. */
const LINKER_VARIABLES = new Set(["ORIGIN", "LIB", "PLATFORM"]);
const USUAL_VARIABLES = new Set(["HOME", "PATH", "PWD", "USER", "TMPDIR"]);

/** What looks like an expansion of bash, and reaches the program as it is written. */
export function variableFindings(parsed: ParsedTest, lines: readonly string[]): Finding[] {
  if (parsed.usesBash) return [];
  const { file, steps } = parsed.script;
  const lastLines = new Map(steps.map(({ line, lastLine }) => [line, lastLine]));
  const assigned = new Set([...USUAL_VARIABLES, ...Object.keys(parsed.test.config.environment)]);
  const findings: Finding[] = [];

  for (const { syntax, text, line: firstLine } of parsed.commands) {
    if (syntax.kind !== "command-line") continue;
    const commands = syntax.pipelines.flatMap((pipeline) => pipeline.commands);
    for (const name of commands.flatMap(assignments)) assigned.add(name);
    const expansions = new Map(commands.flatMap((command) => expansionsIn(command, assigned)));
    if (expansions.size === 0 || firstLine === undefined) continue;

    const source = renderCommandText(text);
    const written = lines.slice(firstLine - 1, lastLines.get(firstLine));
    for (const [expansion, name] of expansions) {
      // The lexer drops the backslash of "\$", by which the author asks for a dollar sign.
      if (source.includes(`\\${expansion}`)) continue;
      const line =
        firstLine +
        Math.max(
          0,
          written.findIndex((one) => one.includes(expansion)),
        );
      findings.push({ file, line, rule: "literal-variable", name, ...describe(expansion, name) });
    }
  }
  return findings;
}

/** Each with the name of its variable, if it has one. */
function expansionsIn({ words, redirects }: Command, assigned: ReadonlySet<string>): [string, string | undefined][] {
  // What follows `sh` or `awk` is theirs to expand.
  const interpreter = words.findIndex(({ text }) => namesInterpreter(text));
  const isCode = (word: Word, index: number): boolean =>
    interpreter !== -1 && index > interpreter && word.parts.some(({ kind }) => kind !== "bare" && kind !== "literal");
  // Patterns, and text for a file or for another program, may be in any language, where only known names are suspect.
  const isText =
    words.some(({ text }) => namesFileCheck(text) || /^(?:e?grep|sed)$/.test(text)) ||
    (/^(?:echo|printf)$/.test(words[0]!.text) && redirects.length > 0 && words.some(({ text }) => /\s/.test(text)));

  return [...words.filter((word, index) => !isCode(word, index)), ...redirects.map(({ target }) => target)]
    .flatMap(({ parts }) => parts.filter(({ kind }) => kind === "bare" || kind === "double-quoted"))
    .flatMap(({ text }) => [...text.matchAll(EXPANSION)])
    .flatMap(({ 0: expansion, 1: bare, 2: braced, index, input }): [string, string | undefined][] => {
      const name = bare ?? braced;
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
  if (expansion === "$?") {
    return { message: "the internal shell leaves '$?' as it is", fix: `use 'not' or 'sh -c', ${quote}` };
  }
  if (name !== undefined) {
    return {
      message: `the internal shell leaves '${expansion}' as it is`,
      fix: `use a substitution or 'sh -c', ${quote}`,
    };
  }
  return {
    message: `the internal shell does not run the command in '${expansion.startsWith("`") ? "`...`" : "$(...)"}'`,
    fix: `write its output to a file and use %{readfile:...}, ${quote}`,
  };
}

// A script as text to paste into bash. It is a subshell, so that it changes nothing in the user's own.
import path from "node:path";
import { TEMP_VARIABLES } from "@tslit/base";
import { quoteWord } from "@tslit/process";
import { withToolsOnPath, toolFolder } from "../in-process/tool-path.ts";
import { Secrets } from "../log/secrets.ts";
import type { Script, ScriptLine } from "../script.ts";
import { parseCommandLine } from "../syntax/parser.ts";
import { QuotingContext } from "../syntax/quoting-context.ts";
import { plainText, renderForBash } from "../syntax/render.ts";
import type { Command, Pipeline, Word, WordPart } from "../syntax/tree.ts";

/** What bash may read otherwise than the internal shell does. */
const SPECIAL_TO_BASH = /[$`\\()#~{}!]/;

export interface PasteOptions {
  /** The test's `%t`. */
  readonly temp: string;
  /** No command of the test comes before these, so what is under `%t` is stale. */
  readonly startsTest: boolean;
}

export function pasteSource(script: Script, { temp, startsTest }: PasteOptions): string {
  const { hide } = new Secrets(script);
  const folders = [...new Set([path.dirname(temp), script.cwd, script.env.HOME ?? ""])].filter(
    (folder) => folder === script.cwd || folder.startsWith(path.dirname(temp)),
  );
  const setUp = [
    '[ -z "${BASH-}" ] || export -n $(compgen -e)',
    ...exportsOf(script),
    `[ -z "\${BASH-}\${ZSH_NAME-}" ] || set ${script.pipefail ? "-" : "+"}o pipefail`,
    ...(startsTest ? [`rm -rf ${quoteWord(temp)} ${quoteWord(temp)}.*`] : []),
    `mkdir -p ${folders.map(quoteWord).join(" ")} && cd ${quoteWord(script.cwd)} || exit`,
  ];
  const lines = script.lines.map((line) => `{ # ${line.label}\n${sourceOf(line, script) || ":"}\n}`);
  const source = `(\n${setUp.join("\n")}\n${lines.join(script.record?.lines ? "; " : " && ")}\n)\n`;
  return hide(withSecretsByName(source, script));
}

/** A variable that the test inherits goes by its name, since a config may pass on more secrets than it knows of. */
function exportsOf(script: Script): string[] {
  const { secretVariables = [], lines, builtinTools } = script;
  let { PATH } = withToolsOnPath(script.env, script);
  // LLVM's `not` lacks the option.
  if (builtinTools !== "never" && lines.some(({ text }) => /\bnot\s+--status/.test(plainText(text))))
    PATH = toolFolder(script.env) + path.delimiter + PATH;
  const variables = Object.entries({ ...script.env, ...(PATH && { PATH }) }).filter(([name]) =>
    /^[A-Za-z_]\w*$/.test(name),
  );
  const inherited: string[] = [];
  const own = variables.flatMap(([name, value]) => {
    // They name the run's own folder, which goes when the run ends.
    if (TEMP_VARIABLES.includes(name)) return [`${name}="\${TMPDIR:-/tmp}"`];
    if (!secretVariables.includes(name) && (name === "PATH" || process.env[name] !== value))
      return [`${name}=${quoteWord(value)}`];
    inherited.push(name);
    return [];
  });
  return [inherited, own].filter((words) => words.length > 0).map((words) => `export ${words.join(" ")}`);
}

/** Where a substitution or the config has put a secret's value, the shell is to put it again. */
function withSecretsByName(source: string, script: Script): string {
  const { hide } = new Secrets(script);
  return (script.secretVariables ?? []).reduce((text, name) => {
    const value = script.env[name];
    if (!value || hide(value) === value) return text;
    const context = new QuotingContext();
    const pieces = text.split(value);
    return pieces
      .map((piece, index) => (index > 0 ? context.embedExpansion(`\${${name}}`) : "") + context.addSource(piece))
      .join("");
  }, source);
}

function sourceOf({ text, file }: ScriptLine, script: Script): string {
  if (file) {
    const target = quoteWord(file.path);
    const mode = file.isExecutable ? ` && chmod +x ${target}` : "";
    return `mkdir -p ${quoteWord(path.dirname(file.path))} && printf %s ${quoteWord(file.text)} > ${target}${mode}`;
  }
  const isShared =
    script.dialect === "bash" || !text.some((piece) => typeof piece === "string" && SPECIAL_TO_BASH.test(piece));
  const tree = isShared ? undefined : parseCommandLine(text, script);
  return tree?.kind === "command-line" ? renderPipelines(tree.pipelines) : renderForBash(text).trim();
}

function renderPipelines(pipelines: readonly Pipeline[]): string {
  return pipelines
    .map(({ commands, isBackground }, index) => {
      const next = pipelines[index + 1]?.operator;
      const end = isBackground && (next ?? ";") === ";" ? " &" : next ? ` ${next}` : "";
      return commands.map((command) => renderCommand(command, commands.length > 1)).join(" | ") + end;
    })
    .join(" ");
}

/** bash's `!` would negate the whole pipeline. */
function renderCommand({ words, redirects }: Command, isPiped: boolean): string {
  const shown = words.map((word, index) =>
    index === 0 && word.text === "!" ? (isPiped ? "not" : "!") : renderWord(word),
  );
  const joined = redirects.map(
    ({ operator, target }) => operator + (operator.endsWith("&") ? "" : " ") + renderWord(target),
  );
  return [...shown, ...joined].join(" ");
}

function renderWord({ parts, isGlob }: Word): string {
  const render = (part: WordPart): string => {
    if (part.kind === "variable") return `"\${${part.name}}"`;
    if (part.kind === "contents") return renderForBash([{ contentsOf: part.path }]);
    if (part.kind === "bare" && isGlob) return part.text.replace(/[^*?[\]]+/g, quoteWord);
    // The name of an assignment must stay outside the quotes.
    return part.kind === "bare"
      ? part.text.replace(/^(\w+=)?(.+)/s, (_, name = "", rest) => name + quoteWord(rest))
      : quoteWord(part.text);
  };
  return parts.map(render).join("") || "''";
}

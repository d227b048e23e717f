// Which scripts the interpreter can run just as bash would. It accepts only what is known to behave alike, and decides
// for the whole script, since the lines share their folder and variables.
import { BASH_BUILTINS } from "../builtins/bash-builtins.ts";
import type { Script } from "../script.ts";
import { isAssignment } from "../state/variables.ts";
import { parseCommandLine } from "../syntax/parser.ts";
import { renderForBash } from "../syntax/render.ts";
import type { Command, Redirect, Word } from "../syntax/tree.ts";

/** bash's reserved words and built-in commands. */
const BASH_WORDS = new Set(
  `! [[ ]] { } case coproc do done elif else esac fi for function if in select then time until while . [ alias bg bind
  break builtin caller command compgen complete compopt continue declare dirs disown enable eval exec exit fc fg getopts
  hash help history jobs kill let local logout mapfile popd printf pushd pwd read readarray readonly return set shift
  shopt source suspend test times trap type typeset ulimit umask unalias unset wait`.split(/\s+/),
);
/** The variables that change what bash does. */
const BASH_SETTING = /^(?:BASH\w*|SHELLOPTS|CDPATH|GLOBIGNORE|GLOBSORT|EXECIGNORE|POSIXLY_CORRECT|POSIX_PEDANTIC)/;
/** Those that it keeps itself. */
const BASH_VARIABLE = /^(?:E?UID|PPID|(?:OLD)?PWD|SHLVL|S?RANDOM|SECONDS|LINENO|GROUPS|FUNCNAME|OPT\w+|PS4|IFS|_)=/;
const LOCALE = /^(?:LC_ALL|LC_COLLATE|LANG)=(?!(?:C|POSIX|C\.UTF-?8|)$)/i;
/** What is white space to our lexer alone, and what ends a line or a string. */
const ODD_CHARACTER = /[^\S \t]|[\0\x1c-\x1f\x85]/;
const FILE_REDIRECT = /^(?:0?<|[12&]?>>?)$/;
/** The formats and the tests for which the system's printf and test do what bash's do. */
const PLAIN_FORMAT = /^(?!-)(?:[^%\\]|%[s%]|\\(?:[nrt\\]|x[\da-fA-F]{2}|[0-3][0-7]{2}))*$/;
const FILE_TEST = /^(?:! )?-[defhsL] [^ ]+$/;

/** Why only bash can run the script, in words that complete "because ...". Undefined if the interpreter can. */
export function reasonForBash(script: Script): string | undefined {
  if (script.record?.lines || script.commandPrefix?.length || !script.env.PATH)
    return "the suite runs bash in its own way";
  const setting = Object.keys(script.env).find((name) => BASH_SETTING.test(name));
  if (setting !== undefined) return `${setting} is set`;
  const commands: Command[] = [];
  for (const { text } of script.lines) {
    const source = renderForBash(text);
    const tree = ODD_CHARACTER.test(source) ? undefined : parseCommandLine([source], { dialect: "bash" });
    if (tree?.kind !== "command-line") return "a RUN line has syntax that only bash knows";
    if (tree.pipelines.some(({ isBackground, isInverted }) => isBackground || isInverted))
      return "a RUN line has '&' or '!'";
    commands.push(...tree.pipelines.flatMap((pipeline) => pipeline.commands));
  }
  for (const command of commands) {
    const feature = featureOf(command);
    if (feature !== undefined) return `a RUN line has ${feature}`;
  }
  return sortsByLocale(commands, script) ? "a RUN line has a wildcard, whose matches the locale sorts" : undefined;
}

function featureOf({ words, redirects }: Command): string | undefined {
  for (const word of [...words, ...redirects.map(({ target }) => target)]) {
    const feature = expansionIn(word);
    if (feature !== undefined) return feature;
  }
  if (!redirects.every(isPlainRedirect)) return "an unusual redirect";
  const start = words.findIndex((word) => !isAssignment(word));
  if (start < 0 || /^\w+\+=/.test(words[start]!.text)) return "a shell variable";
  if (words.slice(0, start + 1).some(({ isGlob }) => isGlob)) return "a wildcard in a command's name or a variable";
  const [name, ...args] = words.slice(start).map(({ text }) => text) as [string, ...string[]];
  const settings = name === "export" ? words.slice(start + 1) : words.slice(0, start);
  if (settings.some(({ text }) => BASH_SETTING.test(text) || BASH_VARIABLE.test(text) || text === "PATH="))
    return "one of bash's own variables";
  // These are checked by functions of our bash script.
  if (/(?:^|\/)not$/.test(name) && /^(?:diff|cmp|--status.*)$/.test(args[0] ?? "")) return `'not ${args[0]}'`;
  const isBashs = BASH_WORDS.has(name) || BASH_BUILTINS.has(name) || name.startsWith("%");
  return !isBashs || (start === 0 && isPlainUse(name, args, words.slice(1))) ? undefined : `'${name}'`;
}

function isPlainUse(name: string, args: readonly string[], words: readonly Word[]): boolean {
  const hasGlob = words.some(({ isGlob }) => isGlob);
  if (name === "cd") return args.length === 1 && !hasGlob && /^(?!-|\/\/)./.test(args[0]!);
  if (name === "export") return args.length > 0 && !hasGlob && words.every(isAssignment);
  if (name === "echo") return !args[0]?.startsWith("-") || !args.some((text) => /\\[uU]/.test(text));
  if (name === "printf")
    return !hasGlob && PLAIN_FORMAT.test(args[0] ?? "-") && (args.length === 1 || /^(?:[^%]|%%)*%s/.test(args[0]!));
  if (name === "test")
    return (
      !hasGlob &&
      FILE_TEST.test(args.join(" ")) &&
      args.length === (args[0] === "!" ? 3 : 2) &&
      !args.at(-1)!.startsWith("/dev/")
    );
  return BASH_BUILTINS.has(name);
}

/** What bash would make of the word that we would not. */
function expansionIn({ parts, text, isGlob }: Word): string | undefined {
  if (!/[$`()#~{[*?]/.test(text)) return undefined;
  // Each quoted part becomes a single character that means nothing.
  const bare = parts.map((part) => (part.kind === "bare" ? part.text : "'")).join("");
  const isExpanded = (quoted: string): boolean => /`|\$[\w{([@*#?$!-]/.test(quoted);
  if (/`|\$./.test(bare) || parts.some((part) => part.kind === "double-quoted" && isExpanded(part.text)))
    return "a variable or a command substitution";
  if (/[()]/.test(bare)) return "parentheses";
  if (bare.startsWith("#")) return "a comment";
  if (/(?:^|[=:])~/.test(bare)) return "'~'";
  if (/\{.*(?:,|\.\.).*\}|^\{\w+\}$/.test(bare)) return "braces";
  const isUnusual =
    /\[[\^:.=]|\[[^\]]*['/]|[*?[].*(?:\/\/|\/\.\.?(?:\/|$))/.test(bare) || /(?:^|\/)\.[^/]*[*?[]/.test(text);
  return isGlob && isUnusual ? "an unusual wildcard" : undefined;
}

function isPlainRedirect({ operator, target: { text, isGlob } }: Redirect): boolean {
  if (/^[12]?>&$/.test(operator) && /^[12]$/.test(text)) return true;
  const isFile = FILE_REDIRECT.test(operator) || (operator === ">&" && !/^\d*-?$/.test(text));
  return isFile && !isGlob && !/^\/(?:dev\/(?!null$|full$|zero$|shm\/)|proc\/)/.test(text);
}

function sortsByLocale(commands: readonly Command[], { env }: Script): boolean {
  const words = commands.flatMap((command) => command.words);
  if (!words.some(({ isGlob }) => isGlob)) return false;
  return (
    LOCALE.test(`LANG=${env.LC_ALL || env.LC_COLLATE || env.LANG || ""}`) || words.some(({ text }) => LOCALE.test(text))
  );
}

// Functions that our bash scripts define, for the faults that bash would go on after. Each notes its fault in a file,
// since it may run in a subshell, or with its output thrown away. They say `command` before bash's own commands, in
// case the test has a function of that name, and they keep themselves out of the trace.
import fs from "node:fs";
import { quoteWord } from "@tslit/process";

/** The first that was noted. */
export interface Fault {
  readonly kind: "cd" | "not-found" | "negated-127" | "operand" | "job" | "unfinished-check" | "syntax" | "pipeline";
  readonly cwd: string;
  readonly words: readonly string[];
}

const QUOTED = /\\[^]|\$'(?:\\[^]|[^'\\])*'|'[^']*'|"(?:\\[^]|[^"\\])*"|(?<=^|\s)#.*/g;
const FOLDER_COMMAND = "(?:cd|pushd|popd)(?![^\\s;&|)])";
const COMMAND_START = "(?:^|[;&|({\\n]|\\b(?:then|else|do)\\s)[ \\t]*";
/** One whose status the line tests. */
const TESTED_CD = new RegExp(
  `(?=${FOLDER_COMMAND})(?:(?<=(?:^|[\\s;&|(])(?:!|if|elif|while|until)[ \\t]+)|(?<=${COMMAND_START})(?=(?:[^;\\n]|&&\\s*\\n)*\\|\\|))`,
  "g",
);
const NEGATED_DIFF = /(?:\bnot|!)\s+(?:diff|cmp)\s(.*?(?:;|&&|\|\||$))/gm;
const KEEPS_STDERR =
  /(?:2>&1[^|]*\||\|&)(?!\|)|(?:2>>?|&>>?|>&)\s*(?!\/dev\/null|[\s&>\d])|>\s*(?!\/dev\/null|[\s&>])\S+\s+2>&1/;
/** The statuses of a command, and of a pipeline's commands. Only bash has the second. */
export const STATUSES = '"$?" ${BASH+"${PIPESTATUS[@]}"}';

let scriptCount = 0;

export class Guards {
  /** Whether the test wants a diff or cmp to fail, and does not look at why. */
  readonly checksOperands: boolean;
  private readonly file: string;

  /** `text` is the source of all the lines. */
  constructor(
    scriptPath: string,
    private readonly text: string,
    showsStderr: boolean,
  ) {
    // The name is new each time, so that a file from a run that was killed means nothing.
    this.file = `${scriptPath}.${Date.now().toString(36)}${scriptCount++}.fault`;
    const diffs = [...text.matchAll(NEGATED_DIFF)];
    const isKept = ([, rest]: string[]): boolean =>
      KEEPS_STDERR.test(rest!) || (showsStderr && !rest!.includes("/dev/null"));
    this.checksOperands = diffs.length > 0 && !diffs.some(isKept);
  }

  /** Source that succeeds unless there has been a fault. */
  get isClear(): string {
    return `command test ! -e ${quoteWord(this.file)}`;
  }

  /** While the variable `tslit_expects` names a fault, that fault is left to bash. */
  source(): string {
    const unless = (fault: string, action: string): string =>
      `case \${tslit_expects-} in *${fault}*) ;; *) ${action} ;; esac`;
    const quietly = (name: string, onFailure: string): string =>
      `${name}() { { command ${name} "$@" 2>&3 3>&- || { tslit_status=$?; ${onFailure}; return "$tslit_status"; }; } 3>&2 2>/dev/null; }`;
    const folderCommands = ["cd", "pushd", "popd"].filter((name) =>
      new RegExp(`\\b${name}\\b|\\bsource\\b|(?:^|\\s)\\.\\s`).test(this.text),
    );
    const findMissing =
      'for tslit_word; do case $tslit_word in -*) ;; *) command test -e "$tslit_word" || tslit_fault operand "$tslit_word" ;; esac; done';
    return [
      `tslit_fault() { ${this.isClear} && trap '' XFSZ && command printf '%s\\0' "\${PWD-}" "$@" >${quoteWord(this.file)}; }`,
      `command_not_found_handle() { { command set +x; } 2>/dev/null; command printf '%s: command not found\\n' "$1" >&2; ${unless("missing-program", 'tslit_fault not-found "$1"')}; return 127; }`,
      ...folderCommands.map((name) =>
        quietly(name, unless("failed-cd", `tslit_fault cd ${name} "$@"; command exit "$tslit_status"`)),
      ),
      ...(this.checksOperands ? ["diff", "cmp"] : []).map((name) =>
        quietly(name, `[ "$tslit_status" != 2 ] || ${findMissing}`),
      ),
      ...(this.text.includes("!")
        ? [
            `tslit_negated() { for tslit_status; do command test "$tslit_status" != 127 || ${unless("missing-program", "tslit_fault negated-127")}; done; }`,
          ]
        : []),
      "",
    ].join("\n");
  }

  /** To be called once bash has ended. */
  takeFault(): Fault | undefined {
    if (!fs.existsSync(this.file)) return undefined;
    const [cwd, kind, ...words] = fs.readFileSync(this.file, "utf8").split("\0").slice(0, -1);
    fs.unlinkSync(this.file);
    return kind === undefined ? undefined : { kind: kind as Fault["kind"], cwd: cwd!, words };
  }
}

/** Has each `cd` whose status the line tests go past our function. */
export function withTestedCds(source: string): string {
  if (!/cd|pushd|popd/.test(source)) return source;
  // What follows "<<" may be the text of a file.
  const places = [...withoutQuoted(source).split("<<", 1)[0]!.matchAll(TESTED_CD)].map(({ index }) => index);
  return places.reduceRight((text, index) => `${text.slice(0, index)}command ${text.slice(index)}`, source);
}

/** Source to follow the line at once. bash's `!` makes a success of a program that is not found. */
export function afterNegation(source: string): string {
  return source.includes("!") && /(?:^|[;&|({\n])\s*!\s/.test(withoutQuoted(source))
    ? `tslit_negated ${STATUSES}; `
    : "";
}

/** With "_" for each character of a quoted string, an escape or a comment. */
export function withoutQuoted(source: string): string {
  return source.replace(QUOTED, (quoted) => "_".repeat(quoted.length));
}

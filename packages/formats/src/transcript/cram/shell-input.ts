// What the shell reads. Tests expect messages such as "sh: 4: foo: not found" and a `$?` of 0 at the start of each
// command. So, as under cram, there is exactly one line of ours before each command, and one after the last.
import path from "node:path";
import type { ShownCommand } from "../page/page.ts";

/** It follows the marker in place of a status, when a `cd` has failed and the shell ends. */
export const FAILED_CD = 999;
const UNGUARDED = "unset -f cd";

/** After each command the shell prints `marker` and three digits, which are the status. */
export function shellInput(commands: readonly ShownCommand[], shell: string, marker: string): Buffer {
  const builtin = path.basename(shell).includes("zsh") ? "builtin" : "command";
  const functions = [
    `tslit_mark() { ${builtin} printf '${marker}%03d' "$1"; }`,
    `tslit_end() { case "\${tslit_cd-} $1" in " "* | *" 0" | *" $2") ;; *) tslit_mark ${FAILED_CD}; exit 1;; esac; unset tslit_cd; tslit_mark "$1"; }`,
  ];
  // If its complaint goes to the page, the test has failed. If not, the status of the whole command will tell.
  const onFailure = `tslit_cd=$?; [ ! -p /dev/fd/2 ] || { tslit_mark ${FAILED_CD} >&2; exit 1; }; return "$tslit_cd"`;
  const guardCd = (action: string): string => `cd() { ${builtin} cd "$@" || { ${action}; }; }`;
  const hasOwnCd = commands.some(({ text }) => /\bcd\s*\(\s*\)|\b(?:function|alias)\s+cd\b/.test(text));

  const guardOf = (command: ShownCommand): string =>
    hasOwnCd || expectsFailedCd(command)
      ? UNGUARDED
      : guardCd(goesOnBlindly(command) ? `tslit_mark ${FAILED_CD}; exit 1` : onFailure);

  let guard = UNGUARDED;
  let ours = functions.join("; ");
  const lines: string[] = [];
  for (const command of commands) {
    if (guardOf(command) !== guard) ours += `; ${(guard = guardOf(command))}`;
    lines.push(quietly(ours), ...command.typed.map((text) => text.slice("$ ".length)));
    ours = `tslit_end "$?" ${command.status}`;
  }
  // If `exec` has taken the last marker away, the shell's own status must not pass for the command's.
  return Buffer.from([...lines, quietly(`${ours}; [ -p /dev/fd/1 ]`), ""].join("\n"), "latin1");
}

/** The trace of `set -x` goes to stderr. */
const quietly = (source: string): string => `{ ${source}; } 2>/dev/null`;

/** The command handles the failure, or the page shows the complaint or has a pattern that may stand for it. */
function expectsFailedCd({ text, expected, status }: ShownCommand): boolean {
  if (/\bcd\b(?:[^;&|\n]|>&)*\|\||(?:\bif|!)\s+cd\b/.test(text)) return true;
  const allowsFailure = status !== 0 || /\|\||\$\?|\bif\s/.test(text);
  return expected.some(({ source, isPlain }) => /\bcd:/.test(source) || (!isPlain && allowsFailure));
}

/** Something follows a `cd` whatever its status, so the end of the command would be too late to stop. */
function goesOnBlindly({ text }: ShownCommand): boolean {
  return /\bcd\b.*[;\n]\s*[^\s)}]/.test(text) && !/\|\||\$\?|\b(?:if|while|until)\s/.test(text);
}

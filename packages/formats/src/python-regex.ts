// lit's feature patterns and cram's "(re)" lines are written for Python's regexes.
import vm from "node:vm";
import { errorCode } from "@tslit/base";

/** The spellings that JavaScript would reject or misread. */
const SPELLINGS: Readonly<Record<string, string>> = {
  "\\A": "^",
  "\\Z": "$",
  "\\a": "\\x07",
  "\\s": "[\\t-\\r ]",
  "\\S": "[^\\t-\\r ]",
  "(?P<": "(?<",
  "{,": "{0,",
};
const TOKEN = /\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P<|\(\?P=\w+\)|\(\?#[^)]*\)|\{,(?=\d+\})/gs;

export function fromPython(source: string): string {
  return source.replace(TOKEN, (token) => {
    if (token.startsWith("[")) return token.replace(/^(\[\^?)\]/, "$1\\]");
    if (token.startsWith("(?P=")) return `\\k<${token.slice(4, -1)}>`;
    return token.startsWith("(?#") ? "" : (SPELLINGS[token] ?? token);
  });
}

let watched: vm.Context | undefined;

/**
 * Undefined if the time ran out. A regex that backtracks for ever would stop the whole run, and only `vm` can interrupt
 * one on this thread.
 */
export function matchWithin(timeoutMs: number, match: () => boolean): boolean | undefined {
  watched ??= vm.createContext();
  watched.match = match;
  try {
    return vm.runInContext("match()", watched, { timeout: timeoutMs }) as boolean;
  } catch (error) {
    if (errorCode(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}

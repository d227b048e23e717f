// What can be told of a command from its words alone, for tools that choose among a test's commands.

/**
 * - "check" and "reader" write only to their output, and a check is there for its verdict.
 * - "files" changes just the files that it names.
 * - "shell" changes the shell or its jobs, and "keyword" is bash's syntax or runs text as commands.
 * - "program" is anything else.
 */
export type Role = "check" | "reader" | "files" | "shell" | "keyword" | "program";

const NAMES: Readonly<Record<Exclude<Role, "program">, string>> = {
  check: "FileCheck tslit-filecheck count diff cmp grep egrep fgrep test [",
  reader: ": true false echo printf cat head tail wc tr cut od expr seq sleep",
  files: "mkdir rmdir rm touch cp mv ln chmod tee split-file",
  shell: "cd pushd popd export unset read umask ulimit wait wait-for kill set shopt",
  keyword:
    ". source eval exec trap alias declare typeset readonly local let function { } [[ if then elif else fi for while until do done case esac",
};
const ROLES = new Map(
  Object.entries(NAMES).flatMap(([role, names]) => names.split(" ").map((name) => [name, role as Role] as const)),
);
/** GNU's and LLVM's tools that print what is in a binary. */
const INSPECTOR = /(?:^|[/\\-])(?:objdump|readelf|readobj|dwarfdump|nm)(?:\.exe)?$/;
const ASSIGNMENT = /^[A-Za-z_]\w*\+?=/;
/** The commands that run the rest of their words, each with its options that take the next word as a value. */
const WRAPPERS = new Map([
  ["!", []],
  ["not", []],
  ["time", []],
  ["env", ["-u"]],
  ["timeout", ["-s", "-k"]],
  ["on-terminal", ["--columns", "--rows", "--prompt"]],
]);

/** A command without a name is an assignment. */
export function roleOf(name: string | undefined): Role {
  return name === undefined ? "shell" : (ROLES.get(programName(name)) ?? (INSPECTOR.test(name) ? "reader" : "program"));
}

/** Without its folder. */
export function programName(word: string): string {
  return word.replace(/^.*[/\\]|\.exe$/g, "");
}

/** `start` is the index of the command itself, after assignments and the likes of `not` and `env`. */
export function unwrap(words: readonly string[]): { start: number; isNegated: boolean; wrappers: number[] } {
  const wrappers: number[] = [];
  let start = 0;
  for (;;) {
    while (ASSIGNMENT.test(words[start] ?? "")) start++;
    const name = programName(words[start] ?? "");
    const valued = WRAPPERS.get(name);
    if (valued === undefined) break;
    wrappers.push(start++);
    while (words[start]?.startsWith("-")) start += valued.includes(words[start]!) ? 2 : 1;
    if (name === "timeout") start++;
  }
  return { start, wrappers, isNegated: wrappers.some((index) => /^(?:!|not)$/.test(programName(words[index]!))) };
}

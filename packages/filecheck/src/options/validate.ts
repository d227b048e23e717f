import { DEFAULT_OPTIONS, type FileCheckOptions } from "./options.ts";

/** The lines to print for definitions and prefixes that cannot be used. */
export function validateOptions(options: FileCheckOptions): string[] {
  const faults = options.defines.flatMap((define) => {
    const missing = define.startsWith("=") ? "variable name" : define.includes("=") ? undefined : "equal sign";
    return missing ? `Missing ${missing} in command-line definition '-D${define}'` : [];
  });
  if (faults.length > 0) return faults;
  const fault = prefixFault(options);
  return fault ? [`error: ${fault}`] : [];
}

/** The line to print when the check file lacks these prefixes, unless that is allowed. */
export function unusedPrefixFault(unused: readonly string[], options: FileCheckOptions): string | undefined {
  // Naming "CHECK" is not the same as naming no prefix.
  if (options.implicitCheckNot.length > 0 && options.prefixes === DEFAULT_OPTIONS.prefixes) return undefined;
  if (unused.length < (options.allowUnusedPrefixes ? options.prefixes.length : 1)) return undefined;
  const list = unused.map((prefix) => `'${prefix}:'`).join(", ");
  return `error: no check strings found with prefix${unused.length > 1 ? "es" : ""} ${list}`;
}

function prefixFault({ prefixes, commentPrefixes }: FileCheckOptions): string | undefined {
  // A clash with a default is blamed on the prefix that the user gave.
  const defaultComments = commentPrefixes === DEFAULT_OPTIONS.commentPrefixes;
  const seen = new Set(defaultComments ? commentPrefixes : []);
  for (const [role, list] of [
    ["check", prefixes],
    ["comment", defaultComments ? [] : commentPrefixes],
  ] as const) {
    for (const prefix of list) {
      const rule = `supplied ${role} prefix must`;
      if (!prefix) return `${rule} not be the empty string`;
      if (/[^\w-]/.test(prefix)) {
        return `${rule} start with a letter and contain only alphanumeric characters, hyphens, and underscores: '${prefix}'`;
      }
      if (seen.has(prefix)) return `${rule} be unique among check and comment prefixes: '${prefix}'`;
      seen.add(prefix);
    }
  }
  return undefined;
}

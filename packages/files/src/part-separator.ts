/**
 * The line that starts a part for split-file, which the built-in, lint and updating must all read alike. It is
 * global, so use it with `matchAll` or `search`.
 *
 *   separator = (character | "//") "--- " name, alone on its line
 */
export const PART_SEPARATOR = /(?<=^|\n)(?:\/\/|[^\n])--- ([^\n]*?)(?:\r?\n|$)/g;

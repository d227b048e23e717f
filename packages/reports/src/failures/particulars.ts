/** What varies between tests, runs and machines, and what stands for each. The order matters. */
const PARTICULARS: readonly (readonly [RegExp, string])[] = [
  // A path has a root, two separators or an ending, which "I/O" and "1/2" have not.
  [/(?<![\w.~+@:/\\-])(?:[A-Za-z]:|~|\.\.?)?[/\\][\w.~+@-][\w.~+@/\\-]*/g, "<path>"],
  [/(?<![\w.~+@-])[\w.~+@-]+(?:(?:[/\\][\w.~+@-]+){2,}|[/\\][\w~+@-]+\.\w[\w.-]*)/g, "<path>"],
  [/(?:<stdin>|(?<![\w.-])[\w-]+\.[A-Za-z][\w.-]*)(?=:\d|\(\d+,)/g, "<path>"],
  [/(?<![\w.-])(?:[\w.-]*[._-]tmp|tmp|temp[._-]|[\w.]+-[\da-f]{6}\.\w)[\w.-]*/g, "<path>"],
  [/\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b|\b0x[\da-f]+|\b(?=[a-f]*\d)[\da-f]{7,}\b/gi, "N"],
  [/(?:(?<!\w)-)?\d+(?:\.\d+)*/g, "N"],
  [/<path>(?::N)+/g, "<path>"],
  [/\s+/g, " "],
];

/** `text` with addresses, numbers, paths and the names of temporary files set aside, and also the names in `files`. */
export function withoutParticulars(text: string, files: readonly string[] = []): string {
  const names = new Set(files.filter((name) => /\.[A-Za-z]\w*$/.test(name)));
  const general = PARTICULARS.reduce(
    (sofar, [pattern, standIn]) => sofar.replace(pattern, standIn),
    text.replace(/[\w.~+@:/\\-]*\w/g, (word) => (names.has(fileName(word)) ? "<path>" : word)),
  );
  return general.trim();
}

/** A result file may come from a system with the other separator. */
export function fileName(file: string): string {
  return file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
}

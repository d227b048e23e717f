/** The SHA-256 of the sorted names, each followed by a newline, so it is the same on every machine. */
export function fingerprintOf(names: readonly string[]): string {
  // Loaded on demand: node:crypto costs start-up time that most runs need not pay.
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  return hash.update(names.length === 0 ? "" : `${names.toSorted().join("\n")}\n`).digest("hex");
}

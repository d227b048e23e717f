import type { Part } from "./pattern.ts";

const MAX_ENTRIES = 2000;

/** A pattern whose parts follow from its text alone, which rules out numbers. */
export interface KnownPattern {
  readonly parts: readonly Part[];
  /** Where it stood in its source. */
  readonly base: number;
  readonly definedNames: readonly string[];
  readonly usesVariables: boolean;
}

/** The files of a suite repeat each other's lines, so a thread keeps the patterns that it has parsed. */
export class KnownPatterns {
  readonly #byText = new Map<string, KnownPattern>();

  get(text: string): KnownPattern | undefined {
    return this.#byText.get(text);
  }

  add(text: string, base: number, parts: readonly Part[]): void {
    if (parts.some((part) => part.kind === "number" || (part.kind === "capture" && part.format))) return;
    if (this.#byText.size >= MAX_ENTRIES) this.#byText.clear();
    const definedNames = parts.filter((part) => part.kind === "capture").map(({ name }) => name);
    this.#byText.set(text, { parts, base, definedNames, usesVariables: parts.some(({ kind }) => kind === "string") });
  }
}

/** The parts of the same text when it stands at `base`. */
export function partsAt(known: KnownPattern, base: number): readonly Part[] {
  if (!known.usesVariables) return known.parts;
  return known.parts.map((part) =>
    part.kind === "string" ? { kind: "string", text: part.text, offset: part.offset - known.base + base } : part,
  );
}

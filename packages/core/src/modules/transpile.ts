import fs from "node:fs";
import path from "node:path";
import { cacheDirectory, shortHash, writeFileAtomically } from "@tslit/base";

/** The name by which transpiled code reaches its loader: `.imports[n]`, `.import()` and `.meta`. */
export const LOADER_VARIABLE = "__tslit";

/** A module as the body of a CommonJS function, with every line where it was. */
export interface Transpiled {
  readonly code: string;
  /** The specifier of each static import, which must be loaded into `imports` before the code runs. */
  readonly specifiers: readonly string[];
}

/** Cached by content, because loading the transpiler takes longer than a small run. */
export async function transpile(source: string): Promise<Transpiled> {
  const directory = cacheDirectory();
  const file = directory && path.join(directory, `module-${TSLIT_VERSION}-${shortHash(source)}.json`);
  const cached = file ? readEntry(file) : undefined;
  if (cached?.source === source) return cached;
  const transpiled = await transpileNow(source);
  try {
    if (file) writeFileAtomically(file, JSON.stringify({ source, ...transpiled }));
  } catch {
    // The next run transpiles again.
  }
  return transpiled;
}

function readEntry(file: string): (Transpiled & { readonly source: string }) | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, "utf8")) as Transpiled & { source: string };
  } catch {
    return undefined;
  }
}

async function transpileNow(source: string): Promise<Transpiled> {
  const [{ transform }, lexer] = await Promise.all([import("sucrase"), import("es-module-lexer")]);
  const options = { disableESTransforms: true, preserveDynamicImport: true };
  const script = transform(source.replace(/^#!.*/, ""), { ...options, transforms: ["typescript"] }).code;

  // Each static specifier becomes a marker, so that no text of the user's can be taken for a generated require().
  const specifiers: string[] = [];
  const edits = lexer.parse(script)[0].map((found): Edit => {
    if (found.type === "import-meta") return [found.start, found.end, `${LOADER_VARIABLE}.meta`];
    if (found.type === "dynamic") return [found.importStart, found.importStart, `${LOADER_VARIABLE}.`];
    return [found.start, found.end, `${LOADER_VARIABLE}:${specifiers.push(found.specifier) - 1}`];
  });
  const commonJs = transform(applyEdits(script, edits), { ...options, transforms: ["imports"] }).code;
  const generatedRequire = new RegExp(`require\\('${LOADER_VARIABLE}:(\\d+)'\\)`, "g");
  return { code: commonJs.replace(generatedRequire, `${LOADER_VARIABLE}.imports[$1]`), specifiers };
}

type Edit = readonly [start: number, end: number, text: string];

function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted(([left], [right]) => right - left)
    .reduce((edited, [start, end, replacement]) => edited.slice(0, start) + replacement + edited.slice(end), text);
}

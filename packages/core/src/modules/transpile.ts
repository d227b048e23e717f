import fs from "node:fs";
import path from "node:path";
import { cacheDirectory, shortHash, writeFileAtomically } from "@tslit/base";
import { translate, type Translation, type TranslationInput } from "./translate.ts";

/** Cached by content, because loading a transpiler takes longer than a small run. */
export function transpile(input: TranslationInput): Translation {
  const key = JSON.stringify([TSLIT_VERSION, process.version, input]);
  const directory = cacheDirectory();
  const file = directory && path.join(directory, `translation-${shortHash(key)}`);
  const cached = file ? readEntry(file) : undefined;
  if (cached?.key === key) return cached.translation;
  const translation = translate(input);
  try {
    const text = JSON.stringify({ key, translation });
    if (file) writeFileAtomically(file, `${shortHash(text)}\n${text}`);
  } catch {
    // The next run transpiles again.
  }
  return translation;
}

/** The first line is a checksum of the second, so that a damaged entry counts as none. */
function readEntry(file: string): { readonly key: string; readonly translation: Translation } | undefined {
  try {
    const [checksum, text = ""] = fs.readFileSync(file, "utf8").split("\n");
    return checksum === shortHash(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

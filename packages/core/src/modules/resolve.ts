import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** In order of preference. */
export const MODULE_EXTENSIONS = [".ts", ".mts", ".js", ".mjs", ".cjs"] as const;

/** The path that a specifier names, or undefined when it names a package. */
export function pathOfSpecifier(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith("file:")) return fileURLToPath(specifier);
  const isPath = /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);
  return isPath ? path.resolve(path.dirname(importer), specifier) : undefined;
}

/** Allows what TypeScript does: no extension, ".js" for ".ts", and a folder with an index. */
export function findModuleFile(target: string): string | undefined {
  const candidates = [
    target,
    target.replace(/\.([cm]?)js$/, ".$1ts"),
    ...MODULE_EXTENSIONS.flatMap((extension) => [target + extension, path.join(target, `index${extension}`)]),
  ];
  return candidates.find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
}

/** What `import.meta.resolve` gives. A path need not exist, and a package is found as `require` would find it. */
export function urlOf(specifier: string, importer: string): string {
  if (isBuiltin(specifier)) return `node:${specifier.replace(/^node:/, "")}`;
  if (pathOfSpecifier(specifier, importer) !== undefined) return new URL(specifier, pathToFileURL(importer)).href;
  return pathToFileURL(createRequire(importer).resolve(specifier)).href;
}

/** The user's own JavaScript or JSON file that `require` names. Undefined for whatever is left to Node. */
export function requiredFile(specifier: string, importer: string): string | undefined {
  const target = pathOfSpecifier(specifier, importer);
  if (target === undefined) return undefined;
  let file: string | undefined;
  try {
    file = createRequire(importer).resolve(specifier);
  } catch {
    file = findModuleFile(target);
  }
  if (file && /\.m?ts$/.test(file)) throw new Error(`require() cannot load the TypeScript file ${file}; use import`);
  return file && /\.(c?js|json)$/.test(file) ? file : undefined;
}

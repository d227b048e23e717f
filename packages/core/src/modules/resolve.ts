import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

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

import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isFile } from "@tslit/base";
import { library } from "./libraries.ts";
import type { Tsconfigs } from "./tsconfigs.ts";

/** Those of a config, in order of preference. */
export const MODULE_EXTENSIONS = [".ts", ".mts", ".js", ".mjs", ".cjs"] as const;
const IMPLIED_EXTENSIONS = [...MODULE_EXTENSIONS, ".tsx", ".jsx", ".cts", ".json"];

export function isTypeScript(file: string): boolean {
  return /\.(?:[cm]?ts|[jt]sx)$/.test(file);
}

/** Allows what TypeScript does: no extension, ".js" for ".ts", and a folder with an index. */
export function findModuleFile(target: string, importer = ""): string | undefined {
  const sources = [target.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"), target.replace(/\.js$/, ".tsx")];
  const candidates = [
    // Beside a TypeScript file there may be an old translation of it.
    ...(isTypeScript(importer) ? [...sources, target] : [target, ...sources]),
    ...IMPLIED_EXTENSIONS.map((extension) => target + extension),
    ...IMPLIED_EXTENSIONS.map((extension) => path.join(target, `index${extension}`)),
  ];
  return candidates.find(isFile);
}

/** The path that a specifier names, or undefined when it names a package. */
export function pathOfSpecifier(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith("file:")) return fileURLToPath(specifier);
  const isPath = /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);
  return isPath ? path.resolve(path.dirname(importer), specifier) : undefined;
}

/** The user's own file that a specifier names, by its path or through tsconfig.json. */
export function findOwnFile(specifier: string, importer: string, tsconfigs: Tsconfigs): string | undefined {
  const target = pathOfSpecifier(specifier, importer);
  const targets = target === undefined ? tsconfigs.aliasesOf(specifier, importer) : [target];
  return targets.map((each) => findModuleFile(path.resolve(each), importer)).find(Boolean);
}

/** A package's file, by Node's rules for `import` or for `require`. Undefined where Node should say what is wrong. */
export function findPackageFile(specifier: string, importer: string, rules: "import" | "require"): string | undefined {
  try {
    if (rules === "require") return createRequire(importer).resolve(specifier);
    const url = library("import-meta-resolve").resolve(specifier, pathToFileURL(importer).href);
    const file = findModuleFile(fileURLToPath(url));
    return file && fs.realpathSync(file);
  } catch {
    return undefined;
  }
}

/** What `import.meta.resolve` gives. As in Node, a path need not exist. */
export function urlOf(specifier: string, importer: string, tsconfigs: Tsconfigs): string {
  if (specifier === "tslit") return pathToFileURL(path.join(TSLIT_DIST_DIRECTORY, "index.cjs")).href;
  const isAlias = !isBuiltin(specifier) && pathOfSpecifier(specifier, importer) === undefined;
  const file = isAlias ? findOwnFile(specifier, importer, tsconfigs) : undefined;
  if (file !== undefined) return pathToFileURL(file).href;
  const parent = pathToFileURL(importer).href;
  return specifier.startsWith(".")
    ? new URL(specifier, parent).href
    : library("import-meta-resolve").resolve(specifier, parent);
}

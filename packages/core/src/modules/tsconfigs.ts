import path from "node:path";
import type { TsConfigJson, TsConfigResult } from "get-tsconfig";
import { library } from "./libraries.ts";

export type CompilerOptions = TsConfigJson.CompilerOptions;

/** The tsconfig.json nearest to each of the user's files. Each is read once, and only when something depends on it. */
export class Tsconfigs {
  readonly files = new Set<string>();
  readonly #cache = new Map<string, unknown>();

  /** The files that its `paths` and `baseUrl` offer for a specifier. */
  aliasesOf(specifier: string, importer: string): string[] {
    const found = this.#nearest(importer);
    return (found && library("get-tsconfig").createPathsMatcher(found)?.(specifier)) ?? [];
  }

  /** The options that change what a file does. All are about classes or JSX. */
  optionsFor(file: string, source: string): CompilerOptions {
    if (!file.endsWith("x") && !/\bclass\b/.test(source)) return {};
    const options = this.#nearest(file)?.config.compilerOptions ?? {};
    const { experimentalDecorators, jsx, jsxFactory, jsxFragmentFactory, jsxImportSource, target = "" } = options;
    const useDefineForClassFields = options.useDefineForClassFields ?? !/^es([356]|201.|202[01])$/i.test(target);
    return { experimentalDecorators, useDefineForClassFields, jsx, jsxFactory, jsxFragmentFactory, jsxImportSource };
  }

  #nearest(file: string): TsConfigResult | undefined {
    if (file.split(path.sep).includes("node_modules")) return undefined;
    const found = library("get-tsconfig").getTsconfig(path.dirname(file), "tsconfig.json", this.#cache) ?? undefined;
    if (found) this.files.add(path.resolve(found.path));
    return found;
  }
}

import { isBuiltin } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describeError, readTextFile, type UserError } from "@tslit/base";
import { evaluate, importByNode, nodeModule, type NodeModule, type Scope } from "./evaluate.ts";
import { checkAttributes, checkNames, refusingUnknownNames } from "./import-checks.ts";
import { findOwnFile, findPackageFile, isTypeScript, pathOfSpecifier, urlOf } from "./resolve.ts";
import type { Translation } from "./translate.ts";
import { transpile } from "./transpile.ts";
import { Tsconfigs } from "./tsconfigs.ts";
import { cannotImport, userErrorFrom } from "./user-error.ts";

interface Entry {
  readonly module: NodeModule;
  /** While it loads: the modules that it has asked for. One that leads back to it is not waited for. */
  needs?: Set<Entry>;
  loaded?: Promise<void>;
  /** It has an `export *` that has not run yet. */
  mayExportMore?: boolean;
}

/**
 * Runs the user's TypeScript and JavaScript files. Node 20 cannot, its hooks for that take longer to start than a small
 * run, and its module cache would keep a changed config from loading again. JavaScript packages are left to Node.
 */
export class ModuleLoader {
  readonly #entries = new Map<string, Entry>();
  readonly #files = new Set<string>();
  readonly #tsconfigs = new Tsconfigs();
  readonly #tslit: object;

  constructor(
    /** What `import … from "tslit"` gives. */
    tslit: object,
    /** Makes V8's coverage true to the source: JavaScript goes to Node where it can, and the rest gets source maps. */
    private readonly isMeasured = false,
  ) {
    this.#tslit = refusingUnknownNames(tslit);
  }

  /** Every file that has been read. */
  get files(): readonly string[] {
    return [...this.#files, ...this.#tsconfigs.files];
  }

  /** The default export, or `module.exports`. */
  async loadDefault(file: string): Promise<unknown> {
    const exports = (await this.#load(file)).module.exports as { __esModule?: boolean; default?: unknown } | undefined;
    return exports?.__esModule ? exports.default : exports;
  }

  /** Turns what the user's code threw into a message with the file and line that it came from. */
  explain(error: unknown, file: string): UserError {
    return userErrorFrom(error, file, this.files);
  }

  async #load(file: string, importer?: Entry): Promise<Entry> {
    const isNew = !this.#entries.has(file);
    const entry = this.#entries.get(file) ?? this.#add(file);
    const isCycle = importer?.needs !== undefined && leadsTo(entry, importer);
    importer?.needs?.add(entry);
    if (isNew) {
      entry.needs = new Set();
      entry.loaded = this.#run(entry)
        .catch((error: unknown) => Promise.reject(this.explain(error, file)))
        .finally(() => (entry.needs = undefined));
    }
    if (!isCycle) await entry.loaded;
    return entry;
  }

  async #run(entry: Entry): Promise<void> {
    const { module } = entry;
    const file = module.filename;
    if (file.endsWith(".json")) return void (module.exports = JSON.parse(readTextFile(file)));
    if (this.isMeasured && !isTypeScript(file)) {
      const exports = await importByNode(pathToFileURL(file).href, file, file).catch(() => undefined);
      if (exports) return void (module.exports = exports);
    }
    const translation = this.#translate(entry);
    const imports: unknown[] = [];
    for (const { specifier, names, attributes } of translation.imports) {
      const { module: imported, mayExportMore } = await this.#import(specifier, attributes, entry);
      if (!mayExportMore) checkNames(imported.exports, names, specifier, file);
      imports.push(imported.exports);
    }
    await evaluate(module, translation, this.#scope(entry, imports), "async");
    entry.mayExportMore = false;
  }

  async #import(
    specifier: string,
    attributes: Readonly<Record<string, string>>,
    importer: Entry,
  ): Promise<{ readonly module: { readonly exports: unknown }; readonly mayExportMore?: boolean }> {
    const from = importer.module.filename;
    if (specifier === "tslit" || isBuiltin(specifier)) {
      checkAttributes(attributes, specifier, specifier, from);
      return { module: { exports: this.#require(specifier, importer) } };
    }
    const own = findOwnFile(specifier, from, this.#tsconfigs);
    const target = pathOfSpecifier(specifier, from);
    if (own === undefined && target !== undefined) throw cannotImport(specifier, from, `there is no file ${target}`);
    const file = own ?? findPackageFile(specifier, from, "import");
    if (file !== undefined) checkAttributes(attributes, file, specifier, from);
    if (file !== undefined && (own || isTypeScript(file) || file.endsWith(".json"))) return this.#load(file, importer);
    try {
      return { module: { exports: await importByNode(specifier, from, file) } };
    } catch (error) {
      // A package of the same workspace may import TypeScript, and TypeScript may leave out a package file's ending.
      const isPastNode = /^ERR_(UNKNOWN_FILE_EXT|MODULE_NOT_FOUND|UNSUPPORTED_DIR)/.test(Object(error).code);
      if (file !== undefined && isPastNode) return this.#load(file, importer);
      throw cannotImport(specifier, from, describeError(error).replace(`${from}.import`, from));
    }
  }

  #require(specifier: string, importer: Entry): unknown {
    if (specifier === "tslit") return this.#tslit;
    if (isBuiltin(specifier)) return process.getBuiltinModule(specifier);
    const from = importer.module.filename;
    const byNode = findPackageFile(specifier, from, "require");
    const isPath = pathOfSpecifier(specifier, from) !== undefined;
    const own = (isPath ? byNode : undefined) ?? findOwnFile(specifier, from, this.#tsconfigs);
    const file = own ?? byNode ?? "";
    if (!isTypeScript(file) && !(own && /\.(c?js|json)$/.test(own))) return nodeModule(from).require(own ?? specifier);
    if (this.#entries.has(file)) return this.#entries.get(file)!.module.exports;
    const entry = this.#add(file);
    try {
      this.#runNow(entry);
    } catch (error) {
      // The caller may catch it, and ask again.
      this.#entries.delete(file);
      throw Object(error).loc ? this.explain(error, file) : error;
    }
    return entry.module.exports;
  }

  #runNow(entry: Entry): void {
    const { module } = entry;
    const file = module.filename;
    if (file.endsWith(".json")) return void (module.exports = JSON.parse(readTextFile(file)));
    if (!isTypeScript(file)) return module._compile(readTextFile(file), file);
    const translation = this.#translate(entry);
    const imports = translation.imports.map(({ specifier, names }) => {
      const exports = this.#require(specifier, entry);
      checkNames(exports, names, specifier, file);
      return exports;
    });
    evaluate(module, translation, this.#scope(entry, imports), "");
    entry.mayExportMore = false;
  }

  /** Before it runs, so that a cycle of imports ends. */
  #add(file: string): Entry {
    const entry = { module: nodeModule(file) };
    entry.module.require = (specifier) => this.#require(specifier, entry);
    this.#entries.set(file, entry);
    this.#files.add(file);
    return entry;
  }

  /** Also declares its exports, for the modules of a cycle, which run before it. */
  #translate(entry: Entry): Translation {
    const { filename: file, exports } = entry.module;
    const source = readTextFile(file);
    const options = this.#tsconfigs.optionsFor(file, source);
    const translation = transpile({ source, extension: path.extname(file), options, needsMap: this.isMeasured });
    if (translation.exports) Object.defineProperty(exports, "__esModule", { value: true });
    for (const name of translation.exports ?? []) {
      if (name === "*") entry.mayExportMore = true;
      else exports[name] = undefined;
    }
    return translation;
  }

  #scope(entry: Entry, imports: readonly unknown[]): Scope {
    const { filename } = entry.module;
    const resolve = (specifier: string): string => urlOf(specifier, filename, this.#tsconfigs);
    return {
      imports,
      meta: { url: pathToFileURL(filename).href, filename, dirname: path.dirname(filename), resolve },
      import: async (specifier, options) => {
        const { exports } = (await this.#import(String(specifier), options?.with ?? {}, entry)).module;
        return Object(exports).__esModule ? exports : { ...Object(exports), default: exports };
      },
    };
  }
}

function leadsTo(start: Entry, goal: Entry): boolean {
  const reached = new Set([start]);
  for (const entry of reached) for (const needed of entry.needs ?? []) reached.add(needed);
  return reached.has(goal);
}

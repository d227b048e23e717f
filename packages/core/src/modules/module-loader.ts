import Module, { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import { describeError, didYouMean, readTextFile, UserError } from "@tslit/base";
import { findModuleFile, pathOfSpecifier, requiredFile, urlOf } from "./resolve.ts";
import { LOADER_VARIABLE, transpile } from "./transpile.ts";
import { userErrorFrom } from "./user-error.ts";

interface LoadedModule {
  exports: unknown;
}

/**
 * Runs the user's TypeScript and JavaScript files. Node 20 cannot, and its module cache would keep a changed config
 * from loading again. Packages are left to Node.
 */
export class ModuleLoader {
  readonly #modules = new Map<string, LoadedModule>();
  readonly #failed = new Set<string>();
  readonly #tslit: object;

  /** `tslit` is what `import … from "tslit"` gives. */
  constructor(tslit: object) {
    this.#tslit = refusingUnknownNames(tslit);
  }

  /** Every file that has been loaded. */
  get files(): readonly string[] {
    return [...this.#modules.keys(), ...this.#failed];
  }

  /** The default export, or `module.exports`. */
  async loadDefault(file: string): Promise<unknown> {
    const { exports } = await this.#load(file);
    const namespace = exports as { __esModule?: boolean; default?: unknown } | undefined;
    return namespace?.__esModule ? namespace.default : exports;
  }

  /** Turns what the user's code threw into a message with the file and line that it came from. */
  explain(error: unknown, file: string): UserError {
    return userErrorFrom(error, file, this.files);
  }

  async #load(file: string): Promise<LoadedModule> {
    const known = this.#modules.get(file);
    if (known) return known;
    // Registered before it runs, so that a cycle of imports ends.
    const module: LoadedModule = { exports: {} };
    this.#modules.set(file, module);
    try {
      const source = readTextFile(file);
      if (file.endsWith(".json")) module.exports = JSON.parse(source);
      else await this.#evaluate(source, file, module);
    } catch (error) {
      throw this.explain(error, file);
    }
    return module;
  }

  async #evaluate(source: string, file: string, module: LoadedModule): Promise<void> {
    const { code, specifiers } = await transpile(source);
    const imports: unknown[] = [];
    for (const specifier of specifiers) imports.push((await this.#import(specifier, file)).exports);
    const dirname = path.dirname(file);
    const scope = {
      [LOADER_VARIABLE]: {
        imports,
        import: async (specifier: string) => asNamespace((await this.#import(String(specifier), file)).exports),
        meta: { url: pathToFileURL(file).href, filename: file, dirname, resolve: (name: string) => urlOf(name, file) },
      },
      module,
      exports: module.exports,
      require: Object.assign((name: string) => this.#require(name, file), createRequire(file)),
      __filename: file,
      __dirname: dirname,
    };
    // The inner function allows top-level await, and lets a module declare its own `require` or `__dirname`.
    const body = vm.compileFunction(`return (async () => {${code}\n})();`, Object.keys(scope), { filename: file });
    await body(...Object.values(scope));
  }

  /** A file that is required cannot wait for the transpiler, so Node compiles it. It is still one of ours. */
  #require(specifier: string, importer: string): unknown {
    if (specifier === "tslit") return this.#tslit;
    const file = requiredFile(specifier, importer);
    if (file === undefined) return createRequire(importer)(specifier);
    const known = this.#modules.get(file);
    if (known) return known.exports;

    const module = nodeModule(file);
    module.require = (name) => this.#require(name, file);
    this.#modules.set(file, module);
    try {
      if (file.endsWith(".json")) module.exports = JSON.parse(readTextFile(file));
      else module._compile(readTextFile(file), file);
    } catch (error) {
      // The caller may catch it, and ask again.
      this.#modules.delete(file);
      this.#failed.add(file);
      throw error;
    }
    return module.exports;
  }

  async #import(specifier: string, importer: string): Promise<LoadedModule> {
    if (specifier === "tslit") return { exports: this.#tslit };
    if (isBuiltin(specifier)) return { exports: process.getBuiltinModule(specifier) };
    const target = pathOfSpecifier(specifier, importer);
    try {
      if (target === undefined) return { exports: { __esModule: true, ...(await importPackage(specifier, importer)) } };
    } catch (error) {
      throw cannotImport(specifier, importer, describeError(error));
    }
    const file = findModuleFile(target);
    if (file === undefined) throw cannotImport(specifier, importer, `there is no file ${target}`);
    return this.#load(file);
  }
}

function cannotImport(specifier: string, importer: string, reason: string): UserError {
  const line =
    readTextFile(importer)
      .split("\n")
      .findIndex((text) => text.includes(specifier)) + 1;
  return new UserError(`${importer}:${line || 1}: cannot import "${specifier}": ${reason}`);
}

/** Node 20 has no public way to resolve an import as another file would, so compile one in that file's name. */
function importPackage(specifier: string, importer: string): Promise<object> {
  const stub = nodeModule(importer);
  stub._compile("module.exports = (specifier) => import(specifier);", importer);
  return (stub.exports as (specifier: string) => Promise<object>)(specifier);
}

type NodeModule = Module & { _compile(code: string, file: string): void };

function nodeModule(file: string): NodeModule {
  const paths = createRequire(file).resolve.paths("package") ?? [];
  return Object.assign(new Module(file), { filename: file, paths }) as NodeModule;
}

function asNamespace(exports: unknown): unknown {
  const object = Object(exports) as { __esModule?: boolean };
  return object.__esModule ? object : { ...object, default: exports };
}

function refusingUnknownNames(tslit: object): object {
  return new Proxy(tslit, {
    get(target, name): unknown {
      if (typeof name === "symbol" || name in target || name === "__esModule") return Reflect.get(target, name);
      throw new Error(`"tslit" has no export "${name}"${didYouMean(name, Object.keys(target))}`);
    },
  });
}

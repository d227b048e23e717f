// Node has no public way to run text, or to import a package, in the name of a given file. `_compile` does both.
import Module, { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { SCOPE, type Translation } from "./translate.ts";

export type NodeModule = Module & { _compile(code: string, file: string): void };

/** What a translated module gets besides `module`, `exports`, `__filename` and `__dirname`. */
export interface Scope {
  readonly imports: readonly unknown[];
  readonly meta: object;
  readonly import: (specifier: unknown, options?: { readonly with?: Record<string, string> }) => Promise<unknown>;
}

/** Node keeps a source map, for stack traces and coverage, only for as long as its module lives. */
const mapped: NodeModule[] = [];

export function nodeModule(file: string): NodeModule {
  const paths = createRequire(file).resolve.paths("package") ?? [];
  return Object.assign(new Module(file), { filename: file, paths }) as NodeModule;
}

/** Only an "async" module may await at its top level. */
export function evaluate(
  module: NodeModule,
  { code, mappings }: Translation,
  scope: Scope,
  kind: "async" | "",
): unknown {
  // The inner function lets a module declare its own `require` or `__dirname`.
  const head = `module.run = (${SCOPE.imports}, ${SCOPE.meta}, ${SCOPE.import}) => (${kind} () => {`;
  if (mappings === undefined) {
    module._compile(`${head}${code}\n})();`, module.filename);
  } else {
    const map = { version: 3, sources: [pathToFileURL(module.filename).href], names: [], mappings: `;${mappings}` };
    const url = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
    process.setSourceMapsEnabled(true);
    mapped.push(module);
    module._compile(`${head}\n${code}\n})();\n//# sourceMappingURL=${url}`, module.filename);
  }
  return (module as NodeModule & { run(...values: unknown[]): unknown }).run(scope.imports, scope.meta, scope.import);
}

/** Node's own `import()`, with the result in the shape that translated code expects. */
export async function importByNode(specifier: string, importer: string, file?: string): Promise<object> {
  // Under the importer's own name, coverage would count this as its code.
  const stub = nodeModule(`${importer}.import`);
  stub._compile("module.exports = (specifier) => import(specifier);", stub.filename);
  const namespace = await (stub.exports as (specifier: string) => Promise<Record<string, unknown>>)(specifier);
  // Node finds only some of a CommonJS module's names.
  const isCommonJs = file !== undefined && file in createRequire(importer).cache;
  const exports = Object.defineProperty({}, "__esModule", { value: true });
  for (const holder of [namespace, ...(isCommonJs ? [Object(namespace.default) as typeof namespace] : [])]) {
    for (const name of Object.keys(holder)) {
      if (!Object.hasOwn(exports, name))
        Object.defineProperty(exports, name, { enumerable: true, get: () => holder[name] });
    }
  }
  return exports;
}

// A module becomes the body of a function in two steps: first its types go, and then its imports and exports.
// Sucrase does both, and leaves every line where it was. The few files that it cannot take go to the TypeScript
// compiler for the first step, which takes ten times as long to load.
import path from "node:path";
import vm from "node:vm";
import type { StaticImport as LexedImport } from "es-module-lexer";
import { library } from "./libraries.ts";
import { isTypeScript } from "./resolve.ts";
import type { CompilerOptions } from "./tsconfigs.ts";

/** How translated code reaches its loader. Two are as long as what they replace, so that columns stay. */
export const SCOPE = { imports: "__tslit", meta: "__tslitMeta", import: "__load" } as const;

/** Sucrase drops a namespace with all that it holds. */
const MAY_HAVE_NAMESPACE = /\b(?:namespace|module)\s+[^\s;]+\s*[{/]|\bnamespace\s*\//;

export interface TranslationInput {
  readonly source: string;
  readonly extension: string;
  readonly options: CompilerOptions;
  /** Coverage needs columns too. */
  readonly needsMap: boolean;
}

export interface Translation {
  readonly code: string;
  /** These must be loaded into `SCOPE.imports` before the code runs. */
  readonly imports: readonly StaticImport[];
  /** Undefined for CommonJS. `export *` is listed as "*". */
  readonly exports?: readonly string[];
  /** Those of a source map. Without them, every line is where it was. */
  readonly mappings?: string;
}

export interface StaticImport {
  readonly specifier: string;
  /** The exports that it asks for. */
  readonly names: readonly string[];
  readonly attributes: Readonly<Record<string, string>>;
}

interface Step {
  readonly code: string;
  readonly mappings?: string;
}

export function translate(input: TranslationInput): Translation {
  const { source, extension, options, needsMap } = input;
  const isTyped = isTypeScript(extension);
  if (!(isTyped && (MAY_HAVE_NAMESPACE.test(source) || options.useDefineForClassFields === false))) {
    try {
      const script = sucrase(source.replace(/^#!.*/, ""), "typescript", needsMap, !isTyped);
      const translation = withoutImports(script, isTyped);
      // What Sucrase passes through, such as decorators and `using`, this Node may not know.
      vm.compileFunction(`async () => {${translation.code}\n}`);
      return translation;
    } catch {
      // The compiler either knows the syntax or says what is wrong with it.
    }
  }
  return withoutImports(compile(input), true);
}

function sucrase(text: string, step: "typescript" | "imports", needsMap: boolean, keepUnusedImports = true): Step {
  const { code, sourceMap } = library("sucrase").transform(text, {
    transforms: [step],
    disableESTransforms: true,
    preserveDynamicImport: true,
    keepUnusedImports,
    ...(needsMap && { filePath: "source", sourceMapOptions: { compiledFilename: "source" } }),
  });
  return { code, mappings: sourceMap?.mappings };
}

function compile({ source, extension, options }: TranslationInput): Step {
  const ts = library("typescript");
  const jsx = options.jsx?.startsWith("react-jsx") ? options.jsx : "react";
  const settings = { ...options, jsx, target: "es2022", module: "preserve", sourceMap: true };
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source.replace(/^#!.*/, ""), {
    // As .mts or .cts it would get that kind of module.
    fileName: path.format({ name: "source", ext: extension.replace(/[cm]/, "") }),
    compilerOptions: ts.convertCompilerOptionsFromJson(settings, "").options,
    reportDiagnostics: true,
  });
  const { file, start = 0, messageText } = diagnostics?.find((each) => each.file) ?? {};
  if (file) {
    const loc = { line: file.getLineAndCharacterOfPosition(start).line + 1 };
    throw Object.assign(new SyntaxError(ts.flattenDiagnosticMessageText(messageText, " ")), { loc });
  }
  const { mappings } = JSON.parse(sourceMapText!) as { mappings: string };
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), mappings };
}

function withoutImports(script: Step, isAlwaysStrict: boolean): Translation {
  const [found, exported, , isModule] = library("es-module-lexer").parse(script.code);
  const imports: StaticImport[] = [];
  const edits = found.map((each): Edit => {
    if (each.type === "import-meta") return [each.start, each.end, SCOPE.meta];
    if (each.type === "dynamic") return [each.importStart, each.importStart + "import".length, SCOPE.import];
    // The specifier becomes a marker, so that no text of the user's can be taken for a generated require().
    return [each.start, each.end, `${SCOPE.imports}:${imports.push(describeImport(each, script.code)) - 1}`];
  });
  const { code, mappings } = sucrase(applyEdits(script.code, edits), "imports", script.mappings !== undefined);
  const names = exported.map((each) => (each.type === "reexport-all" ? "*" : each.name));
  // A comment of the same length, since CommonJS is strict only if it says so.
  const body = isModule || isAlwaysStrict ? code : code.replace(/^"use strict";/, "/* sloppy  */");
  return {
    code: body.replace(new RegExp(`require\\('${SCOPE.imports}:(\\d+)'\\)`, "g"), `${SCOPE.imports}[$1]`),
    imports,
    exports: isModule && names.length > 0 ? names : undefined,
    mappings: mappings && compose(mappings, script.mappings!),
  };
}

function describeImport({ specifier, importStart, start, attributes }: LexedImport, code: string): StaticImport {
  const clause = code.slice(importStart, start).replace(/\/\*[^]*?\*\/|\/\/.*/g, " ");
  const listed = /\{([^]*)\}/.exec(clause)?.[1] ?? "";
  const names = [...listed.matchAll(/(?:^|,)\s*(?:(["'])(.*?)\1|([^\s,]+))/g)].map((match) => match[2] ?? match[3]!);
  if (/^import\s+[^\s{*"']/.test(clause)) names.push("default");
  return { specifier, names, attributes: Object.fromEntries(attributes ?? []) };
}

function compose(...steps: string[]): string {
  const maps = steps.map((mappings) => ({ version: 3 as const, sources: ["source"], names: [], mappings }));
  return library("@jridgewell/remapping")(maps, () => null).mappings as string;
}

type Edit = readonly [start: number, end: number, text: string];

function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted(([left], [right]) => right - left)
    .reduce((edited, [start, end, replacement]) => edited.slice(0, start) + replacement + edited.slice(end), text);
}

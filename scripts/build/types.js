import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

const ENTRY = "packages/cli/src/index.ts";

/** Writes the declarations that the public module reaches to dist/types, with the inner packages named by path. */
export function writeTypes(root) {
  const outDir = path.join(root, "dist/types");
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(
    [ENTRY, "scripts/build/globals.d.ts"].map((file) => path.join(root, file)),
    {
      ...options,
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: path.join(root, "packages"),
      outDir,
    },
  );
  const declarations = new Map();
  const { diagnostics } = program.emit(undefined, (file, text) => declarations.set(path.resolve(file), text));
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));

  const reached = new Set([path.join(outDir, "cli/src/index.d.ts")]);
  for (const file of reached) {
    const text = declarations.get(file).replace(/(from |import\()"(@tslit\/[^"]+|\.[^"]+)"/g, (_, lead, specifier) => {
      const target = specifier.startsWith(".")
        ? path.resolve(path.dirname(file), specifier.replace(/\.ts$/, ""))
        : path.join(outDir, specifier.slice("@tslit/".length), "src/index");
      reached.add(`${target}.d.ts`);
      return `${lead}"./${path.relative(path.dirname(file), target).replaceAll(path.sep, "/")}.js"`;
    });
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}

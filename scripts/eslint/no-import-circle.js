// The published rules for this pass over `import type`, and a circle of types ties files together as much as any.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

const importsByFile = new Map();

export const noImportCircle = {
  meta: { type: "problem", messages: { circle: "This import leads back here: {{route}}." } },
  create(context) {
    const importer = context.filename;
    const check = (node) => {
      if (!node.source?.value?.startsWith?.(".")) return;
      const imported = resolve(importer, node.source.value);
      const route = routeTo(importer, imported, importsOf) ?? routeAmongFolders(importer, imported);
      const names = route?.map((file) => path.relative(path.dirname(importer), file) || ".");
      if (names) context.report({ node, messageId: "circle", data: { route: names.join(" > ") } });
    };
    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check };
  },
};

/** The entries of each folder have an order too, in which a sub-folder counts as one. */
function routeAmongFolders(importer, imported) {
  let folder = path.dirname(importer);
  while (!imported.startsWith(folder + path.sep)) folder = path.dirname(folder);
  if (!/packages.[^/\\]+.src\b/.test(folder)) return undefined;
  const entryOf = (file) => path.join(folder, path.relative(folder, file).split(path.sep)[0]);
  const next = (entry) =>
    filesIn(entry)
      .flatMap(importsOf)
      .filter((file) => file.startsWith(folder + path.sep))
      .map(entryOf);
  return routeTo(entryOf(importer), entryOf(imported), next);
}

/** Imports between packages need no search, since each package may import only those below it. */
function routeTo(target, start, next, seen = new Set()) {
  if (start === target) return [start];
  if (seen.has(start)) return undefined;
  seen.add(start);
  for (const step of next(start)) {
    const route = routeTo(target, step, next, seen);
    if (route) return [start, ...route];
  }
  return undefined;
}

function filesIn(entry) {
  if (path.extname(entry) !== "") return [entry];
  return fs.readdirSync(entry, { recursive: true }).map((name) => path.join(entry, name));
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const text = /\.[jt]s$/.test(file) && fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "";
    const names = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    importsByFile.set(
      file,
      names.filter((name) => name.startsWith(".")).map((name) => resolve(file, name)),
    );
  }
  return importsByFile.get(file);
}

function resolve(importer, name) {
  return path.resolve(path.dirname(importer), name);
}

// Lists what a program written against tslit can depend on, one name to a line: what the manual or --help shows.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import ts from "typescript";

/** `root` is a checkout that has been built. */
export function surfaceOf(root) {
  const exported = Object.keys(createRequire(import.meta.url)(path.join(root, "dist/index.cjs")));
  const present = [...exported.map((name) => `export ${name}`), ...types(root), ...options(root), ...variables(root)];
  const shown = namesInManual(root);
  return [...new Set(present)].filter((line) => line.startsWith("option ") || shown.has(nameIn(line))).sort();
}

/** "type Outcome.code?" is about `code`, and "option tslit --filter" about `--filter`. */
function nameIn(line) {
  return /^type \w+\.(\w+)/.exec(line)?.[1] ?? line.split(" ").at(-1).replaceAll('"', "");
}

/** Every word that the users' pages set as code. */
function namesInManual(root) {
  const pages = fs.readdirSync(path.join(root, "docs")).filter((name) => /(?<!architecture)\.md$/.test(name));
  const text = ["README.md", ...pages.map((name) => `docs/${name}`)]
    .map((page) => fs.readFileSync(path.join(root, page), "utf8"))
    .join("\n");
  const words = text
    .match(/(`+)[^]*?\1/g)
    .join(" ")
    .match(/[\w-]+/g);
  // The API takes each option in camel case.
  const camelCase = (word) => word.replace(/^--/, "").replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  return new Set([...words, ...words.map(camelCase)]);
}

/** Each exported type and its members, which for `Config` are the config fields. A member that may be left out has a "?", and one that is marked `@internal` is no promise. */
function* types(root) {
  const entry = path.join(root, "packages/cli/src/index.ts");
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.base.json"), ts.sys.readFile);
  const program = ts.createProgram([entry], ts.parseJsonConfigFileContent(config, ts.sys, root).options);
  const checker = program.getTypeChecker();
  const isPromised = (symbol) =>
    !symbol.getJsDocTags().some(({ name }) => name === "internal") &&
    symbol.declarations?.some((node) => node.getSourceFile().fileName.includes("/packages/"));
  for (const alias of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))) {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    if (!(symbol.flags & ts.SymbolFlags.Type)) continue;
    yield `type ${alias.name}`;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    for (const choice of type.isUnion() ? type.types : [type]) {
      if (choice.isStringLiteral()) yield `type ${alias.name} "${choice.value}"`;
      for (const member of choice.getProperties().filter(isPromised)) {
        const value = checker.getTypeOfSymbol(member);
        const mark = member.flags & ts.SymbolFlags.Optional ? "?" : value.isStringLiteral() ? ` "${value.value}"` : "";
        yield `type ${alias.name}.${member.name}${mark}`;
      }
    }
  }
}

function* options(root) {
  const help = (program, ...args) =>
    execFileSync(process.execPath, [path.join(root, `dist/bin/${program}.cjs`), ...args, "--help"], {
      encoding: "utf8",
    });
  const commands = help("tslit-results").match(/(?<=^ {2}tslit-results )\w+/gm);
  for (const words of [["tslit"], ["tslit-filecheck"], ...commands.map((command) => ["tslit-results", command])]) {
    for (const names of help(...words).match(/(?<=^ {2,6})--?[\w-]+(, --?[\w-]+)*/gm))
      for (const name of names.split(", ")) yield `option ${words.join(" ")} ${name}`;
  }
}

/** Those of tslit's own, and those of lit and FileCheck, that the built programs name. */
function* variables(root) {
  const dist = path.join(root, "dist");
  for (const file of fs.readdirSync(dist).filter((name) => name.endsWith(".bundle.cjs"))) {
    const code = fs.readFileSync(path.join(dist, file), "latin1");
    for (const name of code.match(/(?<=env\??\.|["']|let\{)(LIT|TSLIT|FILECHECK)_[A-Z_]+\b/g) ?? [])
      yield `variable ${name}`;
  }
}

export const PUBLIC_MODULE = "packages/cli/src/index.ts";

/** What Node starts, under dist/, and the source of each. */
export const PROGRAMS = {
  "bin/tslit": "packages/cli/src/bin/tslit.ts",
  "bin/tslit-filecheck": "packages/filecheck/src/bin/tslit-filecheck.ts",
  "bin/tslit-results": "packages/reports/src/bin/tslit-results.ts",
  "bin/stand-in": "packages/shell/src/bin/stand-in.ts",
  "bin/tool": "packages/shell/src/bin/tool.ts",
  "bin/tslit-watchdog": "packages/cli/src/bin/watchdog.ts",
  "bin/command": "packages/formats/src/in-process/program.ts",
  "parent-thread": "packages/process/src/launchers/execa/parent-thread.ts",
  worker: "packages/shell/src/pool/worker.ts",
};

/** Libraries that few runs need. Each is a bundle of its own under dist/vendor/, read on the first `import()`. */
export const LAZY_LIBRARIES = [
  "@jridgewell/remapping",
  "chokidar",
  "cli-progress",
  "diff",
  "es-module-lexer",
  "execa",
  "fast-glob",
  "get-tsconfig",
  "import-meta-resolve",
  "markdown-it",
  "picomatch",
  "sucrase",
  "typescript",
  "vscode-languageserver/node",
  "yargs",
];

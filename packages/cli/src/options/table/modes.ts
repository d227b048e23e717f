import type { OptionTable } from "../option.ts";

export const WRITING_OPTIONS = {
  init: { names: ["--init"], isOwn: true, help: "Write a config and a first test in the given folder, or in test/." },
  watch: { names: ["--watch"], isOwn: true, help: "Stay open, and run again the tests that a change touches." },
  lint: {
    names: ["--lint"],
    isOwn: true,
    help: "Read the tests without running them, and report checks that are skipped or cannot fail.",
  },
  lsp: { names: ["--lsp"], isOwn: true, help: "Be an editor's language server, over stdio." },
  strict: {
    names: ["--strict"],
    isOwn: true,
    affectsRerun: true,
    help: "Also lint the tests of suites whose config is Python.",
  },
  updateTests: {
    names: ["-u", "--update-tests"],
    help: "Rewrite what failing tests expect to match the new output, where that makes them pass.",
  },
} as const satisfies OptionTable;

export const INFORMATION_OPTIONS = {
  showTests: { names: ["--show-tests"], help: "List the tests and exit." },
  showSuites: { names: ["--show-suites"], help: "List the suites and exit." },
  showUsedFeatures: {
    names: ["--show-used-features"],
    help: "List the features that the tests name in REQUIRES:, UNSUPPORTED: and XFAIL:, and exit.",
  },
  printConfig: {
    names: ["--print-config"],
    isOwn: true,
    help: "Print the settings that a suite's config arrives at, as a lit.cfg.ts, and exit.",
  },
  completion: { names: ["--completion"], isOwn: true, help: "Print a completion script for bash or zsh and exit." },
  version: { names: ["--version"], help: "Print the version and exit." },
  help: { names: ["-h", "--help"], help: "Print this help and exit." },
} as const satisfies OptionTable;

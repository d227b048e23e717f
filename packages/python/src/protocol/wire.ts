// A config as plain data, as python/tslit_settings.py writes and reads it. Each side sends only what it has changed, so
// that what the other language cannot express survives a config that leaves it alone.

export interface Changes {
  readonly fields: Partial<Fields>;
  /** A Python config's own attributes, which are a TypeScript config's `data`. */
  readonly data: Readonly<Record<string, WireData>>;
}

export interface Fields {
  readonly name: string;
  readonly test_format: WireFormat | null;
  readonly suffixes: readonly string[];
  readonly excludes: readonly string[];
  readonly test_source_root: string | null;
  readonly test_exec_root: string | null;
  readonly environment: Readonly<Record<string, string>>;
  readonly substitutions: readonly WireSubstitution[];
  readonly available_features: readonly string[];
  readonly limit_to_features: readonly string[];
  readonly unsupported: boolean;
  readonly pipefail: boolean;
  readonly standalone_tests: boolean;
  readonly recursiveExpansionLimit: number | null;
  readonly parallelism_group: string | Foreign | { readonly callable: number } | null;
  readonly test_retry_attempts: number | null;
  /** `target_triple`, where XFAIL and UNSUPPORTED match parts of it. */
  readonly matched_triple: string | null;
}

/** A Python pattern with plain text, with a Python template, or with the reason that the entry is of no use. */
export type WireSubstitution = { readonly pattern: string } & (
  { readonly text: string } | { readonly template: string } | { readonly problem: string }
);

export type WireFormat =
  | {
      readonly kind: "ShTest";
      readonly executeExternal: boolean;
      readonly preambleCommands: readonly string[];
      readonly extraSubstitutions: readonly WireSubstitution[];
    }
  | {
      readonly kind: "GoogleTest";
      readonly subDirs: readonly string[];
      readonly suffixes: readonly string[];
      readonly prefixes: readonly string[];
      readonly runUnder: readonly string[];
    }
  | {
      readonly kind: "OneCommandPerFile";
      readonly command: readonly string[];
      readonly dir: string | null;
      readonly recursive: boolean;
      readonly pattern: string;
      readonly tempInput: boolean;
    }
  | { readonly kind: "ExecutableTest" }
  | { readonly kind: "python"; readonly name: string }
  | ({ readonly kind: "foreign" } & Foreign);

/** A TypeScript value that Python can only hold and hand back. */
export interface Foreign {
  readonly handle: number;
}

export type WireData =
  | null
  | boolean
  | number
  | string
  | WireData[]
  | { readonly set: WireData[] }
  | { readonly dict: { readonly [key: string]: WireData } };

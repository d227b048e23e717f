import { createRequire } from "node:module";
import path from "node:path";
import type remapping from "@jridgewell/remapping";
import type * as lexer from "es-module-lexer";
import type * as tsconfig from "get-tsconfig";
import type * as resolver from "import-meta-resolve";
import type * as sucrase from "sucrase";
import type * as typescript from "typescript";

interface Libraries {
  "@jridgewell/remapping": typeof remapping;
  "es-module-lexer": typeof lexer;
  "get-tsconfig": typeof tsconfig;
  "import-meta-resolve": typeof resolver;
  sucrase: typeof sucrase;
  typescript: typeof typescript;
}

/** Loads one of the build's LAZY_LIBRARIES. `require` and `import.meta.resolve` cannot wait for an `import()`. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  const file = path.join(TSLIT_DIST_DIRECTORY, "vendor", `${name}.cjs`);
  return createRequire(file)(file) as Libraries[Name];
}

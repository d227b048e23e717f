import { isBuiltin } from "node:module";

/**
 * Loads each of Node's modules once for the whole bundle. Left alone, esbuild copies all of a module's exports for
 * every file that imports it, which is a good part of the start-up time.
 */
export const builtinsPlugin = {
  name: "builtins",
  setup(builder) {
    builder.onResolve({ filter: /^[a-z_:/]+$/ }, ({ path, kind }) =>
      kind === "import-statement" && isBuiltin(path)
        ? { path: path.replace(/^node:/, ""), namespace: "builtin" }
        : undefined,
    );
    builder.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => {
      const names = Object.keys(process.getBuiltinModule(`node:${path}`));
      const exports = names.map(
        (name) => `const $${name} = /* @__PURE__ */ (() => builtin.${name})(); export { $${name} as ${name} };`,
      );
      return { contents: [`const builtin = require("node:${path}"); export default builtin;`, ...exports].join("\n") };
    });
  },
};

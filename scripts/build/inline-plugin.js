import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";

/** Makes `import text from "./file?inline"` a string: the file, or for TypeScript a browser bundle of it. */
export const inlinePlugin = {
  name: "inline",
  setup(builder) {
    builder.onResolve({ filter: /\?inline$/ }, (request) => ({
      path: path.resolve(request.resolveDir, request.path.replace(/\?inline$/, "")),
      suffix: "?inline",
    }));
    builder.onLoad({ filter: /\.(ts|py|css|html|txt)$/ }, async (file) =>
      file.suffix === "?inline" ? { contents: await inlineText(file.path), loader: "text" } : undefined,
    );
  },
};

async function inlineText(file) {
  if (!file.endsWith(".ts")) return fs.readFileSync(file, "utf8");
  const { outputFiles } = await build({ entryPoints: [file], bundle: true, minify: true, write: false });
  return outputFiles[0].text;
}

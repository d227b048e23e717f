// npm run vsix [-- FILE]    Builds the VS Code extension, by default as tslit.vsix. A .vsix is a zip file with a manifest.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { zipSync } from "fflate";
import { licencesOf } from "./build/licences.js";

const root = path.dirname(import.meta.dirname);
const source = path.join(root, "packages/editor/src/vscode");
const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));
const { version } = readJson(path.join(root, "package.json"));
const manifest = { ...readJson(path.join(source, "manifest.json")), version };

const bundle = await build({
  absWorkingDir: root,
  entryPoints: [path.join(source, "extension.ts")],
  bundle: true,
  minify: true,
  platform: "node",
  external: ["vscode"],
  metafile: true,
  write: false,
});

const files = {
  "extension/package.json": JSON.stringify(manifest, undefined, 2),
  [`extension/${manifest.main}`]: bundle.outputFiles[0].text,
  "extension/LICENSE.txt": fs.readFileSync(path.join(root, "LICENSE")),
  "extension/THIRD-PARTY-LICENSES.txt": licencesOf(root, [bundle]),
  "extension.vsixmanifest": `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>
`,
  "[Content_Types].xml": `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".cjs" ContentType="application/javascript"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`,
};

const output = process.argv[2] ?? "tslit.vsix";
fs.writeFileSync(
  output,
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
);
console.log(`wrote ${output}`);

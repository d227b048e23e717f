import fs from "node:fs";
import path from "node:path";

export function writeLicences(root, builds) {
  fs.writeFileSync(path.join(root, "dist/THIRD-PARTY-LICENSES.txt"), licencesOf(root, builds));
}

/** The licence of each library that the bundles hold. `builds` are esbuild's results, with `metafile` set. */
export function licencesOf(root, builds) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = new Set([...folders].map((folder) => noticeOf(path.resolve(root, folder))).sort());
  const text = ["tslit's bundles hold these libraries.", ...notices].join(`\n\n${"-".repeat(80)}\n`);
  return `${text}\n`;
}

function noticeOf(folder) {
  const read = (name) => fs.readFileSync(path.join(folder, name), "utf8").trim();
  const { name, version, license } = JSON.parse(read("package.json"));
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.length > 0 ? files.map(read) : /^licen[cs]e\b[^]*/im.exec(read("README.md"));
  if (!texts) throw new Error(`${name} is bundled, but there is no licence in ${folder}`);
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

// Installs the dependencies and builds, each only when its inputs have changed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const PNPM = "pnpm@10.34.10";

process.chdir(path.dirname(import.meta.dirname));
const packages = fs.readdirSync("packages").map((name) => path.join("packages", name));
const manifests = [
  "package.json",
  "pnpm-lock.yaml",
  "pnpm-workspace.yaml",
  ...[...packages, "scripts"].map((folder) => `${folder}/package.json`),
];

// npm leaves this file when it installs. It also removes links that pnpm made, and pnpm does not notice.
if (fs.existsSync("node_modules/.package-lock.json")) fs.rmSync("node_modules", { recursive: true });

// No dependency needs its install script, and the root's "prepare" would run this file again.
const install = ["-y", PNPM, "install", "--frozen-lockfile", "--prod=false", "--ignore-scripts"];
step("node_modules/.install-stamp", manifests, "npx", install);
const sources = ["scripts/build", ...packages.map((folder) => `${folder}/src`)].flatMap(filesUnder);
step(
  "node_modules/.build-stamp",
  [...manifests, "scripts/build.js", ...sources],
  process.execPath,
  ["scripts/build.js"],
  "dist",
);

function step(stampFile, inputs, program, args, output = stampFile) {
  const hash = createHash("sha256");
  for (const file of inputs) hash.update(`${file}\0`).update(fs.readFileSync(file));
  const stamp = hash.digest("hex");
  if (fs.existsSync(output) && fs.existsSync(stampFile) && fs.readFileSync(stampFile, "utf8") === stamp) return;
  fs.rmSync(stampFile, { force: true });
  const shell = process.platform === "win32" && program === "npx";
  // To stderr, because the stdout of `npm pack` is the tarball's name.
  const { status } = spawnSync(program, args, { stdio: ["inherit", 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
  fs.writeFileSync(stampFile, stamp);
}

function filesUnder(folder) {
  if (!fs.existsSync(folder)) return [];
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
}

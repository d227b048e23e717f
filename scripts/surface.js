// npm run surface    Writes the list of what the manual shows and later releases must keep, and names what has left it.
import fs from "node:fs";
import path from "node:path";
import { surfaceOf } from "../packages/e2e/support/surface.js";

const root = path.dirname(import.meta.dirname);
const file = path.join(root, "packages/e2e/test/released/surface.txt");
const present = surfaceOf(root);
for (const line of fs.readFileSync(file, "utf8").trim().split(/\r?\n/))
  if (!present.includes(line))
    console.log(`gone: ${line} (if programs may use it, CHANGELOG.md needs an upgrade step)`);
fs.writeFileSync(file, `${present.join("\n")}\n`);

// node scripts/picture.js    Runs a small suite that fails, and draws what tslit prints as docs/failing-run.svg. Build first.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";

const root = path.dirname(import.meta.dirname);
const FILES = {
  "test/lit.cfg.ts": 'export default { name: "demo", testFormat: "ShTest", suffixes: [".test"] };',
  "bin/price": `#!/bin/sh
case $2 in
  EUR | USD) echo "Subtotal: $1 $2"; echo "Shipping: 4 $2" ;;
  *) echo "price: error: no exchange rates are loaded" >&2; exit 1 ;;
esac`,
  "test/dollars.test": "RUN: price 20 USD | FileCheck %s\nCHECK: Subtotal: 20 USD\n",
  "test/free.test": "RUN: price 90 EUR | FileCheck %s\nCHECK: Subtotal: 90 EUR\nCHECK-NEXT: Shipping: free\n",
  "test/pounds.test": "RUN: price 20 GBP | FileCheck %s\nCHECK: Subtotal: 17 GBP\n",
  "test/yen.test": "RUN: price 20 JPY | FileCheck %s\nCHECK: Subtotal: 3000 JPY\n",
};
const COLORS = { 31: "#ff8078", 32: "#5cc985", 33: "#e8b44c", 36: "#6cc7e0" };
const [COLUMN, ROW, MARGIN] = [7.85, 17, 16];

fs.writeFileSync(path.join(root, "docs/failing-run.svg"), draw(`$ tslit test\n${failingRun()}`.trimEnd().split("\n")));

function failingRun() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tslit-picture-")));
  try {
    for (const [name, text] of Object.entries(FILES)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text, { mode: 0o755 });
    }
    const PATH = path.join(folder, "bin") + path.delimiter + process.env.PATH;
    const env = { PATH, HOME: folder, FORCE_COLOR: "1", LIT_OPTS: "-j1 --order=lexical" };
    const command = ["-c", '"$@" test 2>&1', "sh", process.execPath, path.join(root, "dist/bin/tslit.cjs")];
    const { status, stdout } = spawnSync("sh", command, { cwd: folder, env, encoding: "utf8" });
    if (status !== 1) throw new Error(`tslit exited with ${status}:\n${stdout}`);
    return stdout;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function draw(lines) {
  const columns = Math.max(...lines.map((line) => stripVTControlCharacters(line).length));
  const [width, height] = [Math.ceil(columns * COLUMN) + 2 * MARGIN, lines.length * ROW + 2 * MARGIN];
  const rows = lines.map(
    (line, at) =>
      line && `<text x="${MARGIN}" y="${MARGIN + 12 + at * ROW}" xml:space="preserve">${spans(line)}</text>\n`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img"
  font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="13" fill="#e4e8ee">
<title>A run of tslit in which three tests fail of two causes</title>
<rect width="100%" height="100%" rx="8" fill="#171b23"/>
${rows.join("")}</svg>
`;
}

/** Each of the terminal's codes either starts a style or ends the last one. */
function spans(line) {
  const style = (code) => ({ 1: 'font-weight="bold"', 2: 'fill="#98a2b3"' })[code] ?? `fill="${COLORS[code]}"`;
  return line
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/\x1b\[(\d+)m/g, (_, code) => (["22", "39"].includes(code) ? "</tspan>" : `<tspan ${style(code)}>`));
}

// What configs and commands can import. Each case is a module whose default export a config prints.
import fs from "node:fs";
import path from "node:path";
import { project, tslit } from "../support/project.ts";

const CONFIG = `import fs from "node:fs";
const results = {};
for (const name of fs.readdirSync(import.meta.dirname + "/cases")) {
  if (/^\\w+\\.[jt]sx?$/.test(name))
    results[name] = await import("./cases/" + name).then((module) => module.default, (error) => error.message);
}
fs.writeFileSync(import.meta.dirname + "/results.json", JSON.stringify(results));
export default { name: "s", testFormat: "ShTest", suffixes: [".test"], excludes: ["node_modules"] };`;

const SHARED = {
  "lit.cfg.ts": CONFIG,
  "a.test": "RUN: true\n",
  "tsconfig.json": '{ /* A comment. */ "extends": "./base.json" }',
  "base.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] }, "jsx": "react", "jsxFactory": "h" } }',
  "src/values.ts": "export const answer: number = 42; export let unset; export type Shape = {};",
  "src/values.js": "export const answer = 'stale';",
  "src/slow.ts": "export const slow = await new Promise((resolve) => setTimeout(resolve, 20, 'slow'));",
  "src/left.ts": "export { slow as default } from './slow';",
  "src/right.ts": "import { slow } from './slow'; export default slow;",
  "src/even.ts": "import odd from './odd'; export default (n) => n === 0 || odd(n - 1);",
  "src/odd.ts": "import even from './even'; export default (n) => n !== 0 && even(n - 1);",
  "src/legacy/tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true, "target": "es2020" } }',
  "src/legacy/index.ts": `const seen = []; const mark = (_, key) => void seen.push(key);
class A { @mark method() {} declared: number; } export default [seen, Object.keys(new A())];`,
  "packages/lib/package.json": '{ "exports": { ".": "./index.ts", "./js": "./plain.mjs" } }',
  "packages/lib/index.ts": "export enum Kind { Linked = 7 }",
  "packages/lib/plain.mjs": "export { Kind } from './index.ts';",
  "node_modules/dual/package.json": `{ "exports": { ".": { "import": "./a.mjs", "require": "./a.cjs" }, "./data.json": "./data.json" } }`,
  "node_modules/dual/a.mjs": "export const flavour = 'import';",
  "node_modules/dual/a.cjs": "exports.flavour = 'require';",
  "node_modules/dual/data.json": '{ "word": "json" }',
  "node_modules/old/index.js": "module.exports = (() => ({ hidden: 1 }))();",
};

const CASES = {
  "paths.ts": ["import { answer, unset, Shape } from '@/values'; export default [answer, unset as Shape];", [42, null]],
  "fresh.ts": ["export { answer as default } from '../src/values.js';", 42],
  "workspace.ts": [
    "import { Kind } from 'lib'; import * as js from 'lib/js'; export default [Kind.Linked, js.Kind === Kind];",
    [7, true],
  ],
  "space.ts": ["let n = 0; namespace A.B { n++; export const x = 2; } export default [n, A.B.x];", [1, 2]],
  "decorators.ts": [
    "const twice = (method, _) => () => 2 * method(); class A { @twice f() { return 2; } } export default new A().f();",
    4,
  ],
  "legacy.ts": ["export { default } from '@/legacy';", [["method"], []]],
  "using.js": [
    "const log = []; { using a = { [Symbol.dispose]: () => log.push(2) }; log.push(1); } export default log;",
    [1, 2],
  ],
  "markup.tsx": ["const h = (tag) => tag; export default <b />;", "b"],
  "json.ts": ["import data from 'dual/data.json' with { type: 'json' }; export default data.word;", "json"],
  "resolve.ts": [
    "export default [import.meta.resolve('dual').slice(-5), require('dual').flavour];",
    ["a.mjs", "require"],
  ],
  "commonjs.ts": ["import { hidden } from 'old'; export default hidden;", 1],
  "sloppy.js": ["implied = 1; module.exports = delete globalThis.implied;", true],
  "cycle.ts": ["import even from '../src/even'; export default [even(4), even(3)];", [true, false]],
  "parallel.ts": [
    "export default (await Promise.all([import('@/left'), import('@/right')])).map((each) => each.default);",
    ["slow", "slow"],
  ],
  "typo.ts": [
    "\nimport { anwser } from '@/values'; export default anwser;",
    /typo\.ts:2: "@\/values" has no export "anwser"; did you mean "answer"/,
  ],
  "typo_package.js": ["import { flavor } from 'dual';", /typo_package\.js:1: "dual" has no export "flavor"/],
  "typo_builtin.ts": ["import { redFile } from 'node:fs'; export default redFile;", /has no export "redFile"/],
  "no_default.ts": ["import values from '@/values'; export default values;", /has no export "default"/],
  "attribute.ts": [
    "import { answer } from '@/values' with { type: 'json' }; export default answer;",
    /attribute\.ts:1: .*not of type "json"/,
  ],
  "line.ts": ["namespace A {\n\n\nexport const a = 1; }\n\n\nthrow new Error('here');", /line\.ts:7: here/],
};

function load(folder) {
  const { status, stderr } = tslit(folder, ["--show-tests", "."], {
    env: { ...process.env, TSLIT_CACHE_DIR: `${folder}/cache` },
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(fs.readFileSync(`${folder}/results.json`, "utf8"));
}

test("a config loads what tsx does, refuses what Node does, and trusts no damaged cache entry", () => {
  const cases = Object.entries(CASES);
  const folder = project({ ...SHARED, ...Object.fromEntries(cases.map(([name, [text]]) => [`cases/${name}`, text])) });
  fs.symlinkSync(`${folder}/packages/lib`, `${folder}/node_modules/lib`, "junction");
  const expected = Object.fromEntries(
    cases.map(([name, [, value]]) => [name, value instanceof RegExp ? expect.stringMatching(value) : value]),
  );
  expect(load(folder)).toEqual(expected);
  const damaged = fs.readdirSync(`${folder}/cache`).filter((name) => {
    const file = path.join(folder, "cache", name);
    const text = name.startsWith("translation-") ? fs.readFileSync(file, "utf8") : "";
    if (text.includes("answer = 42")) fs.writeFileSync(file, text.replaceAll("answer = 42", "answer = 43"));
    return text.includes("answer = 42");
  });
  expect(damaged).toHaveLength(1);
  expect(load(folder)).toEqual(expected);
});

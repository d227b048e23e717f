import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { blocksOf, PAGES, proseOf } from "../support/manual.ts";
import { execute, project, readFile, ROOT, withProgramsOnPath, writeFiles } from "../support/project.ts";

const PROGRAMS = withProgramsOnPath();

test.each(PAGES.filter((page) => blocksOf(page).some(({ language }) => language === "console")))(
  "the commands of %s print what it shows",
  (page) => {
    const folder = demoFolder();
    for (const { language, file, text } of blocksOf(page)) {
      if (file) writeFiles(folder, { [file]: text });
      if (language === "console") replay(text, folder);
    }
  },
);

test.each([
  ["GitHub Actions", "SHARD", 1],
  ["GitLab", "CI_NODE_INDEX", 1],
  ["Kubernetes", "JOB_COMPLETION_INDEX", 0],
])("the commands of the recipe for %s run four shards and merge them", (service, variable, first) => {
  const recipe = readFile(ROOT, "docs/ci.md")
    .split("\n### ")
    .find((section) => section.startsWith(service));
  const [shard, merge] = recipe.match(/(?<=npx )tslit.*/g);
  const folder = demoFolder();
  fs.mkdirSync(path.join(folder, "results"));
  expect(shell("tslit --init", folder).status).toBe(0);
  for (let index = first; index < first + 4; index++)
    expect(shell(shard, folder, { [variable]: String(index), CI_NODE_TOTAL: "4" }).status).toBe(0);
  expect(shell(merge, folder)).toMatchObject({ status: 0, stdout: expect.stringContaining("Complete: 1 test") });
});

test.each(PAGES)("the links of %s resolve", (page) => {
  const links = proseOf(page)
    .replace(/(`+).*?\1/g, "")
    .match(/(?<=\]\()[^)]+/g);
  const isBroken = (link) => {
    const [file, anchor] = link.split("#");
    const target = file ? path.join(path.dirname(page), file) : page;
    return !fs.existsSync(path.join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  expect((links ?? []).filter((link) => !link.startsWith("https:") && isBroken(link))).toEqual([]);
});

test("the README lists every page", () => {
  const isUnlisted = (page) => page.startsWith("docs/") && !proseOf("README.md").includes(`](${page}) `);
  expect(PAGES.filter(isUnlisted)).toEqual([]);
});

test("the manual names every export", () => {
  const manual = proseOf("docs/api.md") + proseOf("docs/formats.md");
  const names = Object.keys(createRequire(import.meta.url)(path.join(TSLIT_DIST_DIRECTORY, "index.cjs")));
  expect(names).toContain("run");
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual))).toEqual([]);
});

test("the option reference is what the option table gives", () => {
  expect(execute(ROOT, [process.execPath, "scripts/docs.js", "--check"])).toMatchObject({ status: 0, stderr: "" });
});

/** An empty folder, from which a program can import tslit. */
function demoFolder() {
  const parent = project();
  for (const name of ["demo", "node_modules"]) fs.mkdirSync(path.join(parent, name));
  fs.symlinkSync(ROOT, path.join(parent, "node_modules/tslit"));
  return path.join(parent, "demo");
}

function shell(command, folder, variables = {}) {
  const env = { ...PROGRAMS, LIT_OPTS: "-j1 --order=lexical", ...variables };
  return execute(folder, ["sh", "-c", `exec 2>&1; ${command}`], { env });
}

function replay(session, folder) {
  const steps = session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)(?:\$ echo \$\?\n(\d+)\n)?/gm);
  for (const [, command, shown, shownStatus = "0"] of steps) {
    const { status, stdout } = shell(command, folder);
    const printed = stdout.replaceAll(folder, "/home/me/demo");
    // On a mismatch, the two texts are compared so that the failure shows a diff.
    const output = patternOf(shown).test(printed) ? shown : printed;
    expect({ command, status, output }).toEqual({ command, status: Number(shownStatus), output: shown });
  }
}

function patternOf(shown) {
  const lines = (shown.match(/.*\n/g) ?? []).map((line) =>
    line === "...\n" ? "(?:.*\n)*?" : line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\d+\\\.\d+s\b/g, "[\\d.]+s"),
  );
  return new RegExp(`^${lines.join("")}$`);
}

/** As GitHub makes them from the headings. */
function anchorsOf(page) {
  const headings = proseOf(page).match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

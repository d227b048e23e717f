import path from "node:path";
import { config, execute, project } from "../support/project.ts";

/** Runs a module that has imported `run`, and parses what it prints. */
function script(folder, body) {
  const source = `import { run } from ${JSON.stringify(path.join(TSLIT_DIST_DIRECTORY, "index.cjs"))};\n${body}`;
  const { status, stdout, stderr } = execute(folder, [process.execPath, "--input-type=module", "-e", source]);
  expect([status, stderr]).toEqual([0, ""]);
  return JSON.parse(stdout);
}

const folder = project({
  "t/lit.cfg.ts": config(),
  "t/a.test": "RUN: true\n",
  "t/b.test": "RUN: false\n",
  "t/c.test": "RUN: sleep 1000\n",
});

test("run() returns results and events, prints nothing and lets the process end", () => {
  const report = script(
    folder,
    `console.log(JSON.stringify(await run({ cwd: "t", paths: ["."], filterOut: [/c.test/], workers: 1 })));`,
  );
  expect(report.results.map(({ name, code }) => `${code.name} ${name}`)).toEqual([
    "PASS s :: a.test",
    "FAIL s :: b.test",
    "EXCLUDED s :: c.test",
  ]);
  expect(report.events.map((event) => event.type).join()).toBe(
    "run-start,test-start,test-end,test-start,test-end,run-end",
  );
  expect(report.exitCode).toBe(1);
});

test("a signal ends the run, which is then not a success", () => {
  const body = `const stop = new AbortController();
    const onEvent = (event) => event.type === "test-start" && setTimeout(() => stop.abort());
    console.log(JSON.stringify(await run({ paths: ["t/c.test"], signal: stop.signal, onEvent })));`;
  expect(script(folder, body)).toMatchObject({
    stopReason: "aborted",
    exitCode: 2,
    results: [{ code: { name: "SKIPPED" } }],
  });
});

test("bad input rejects with a UserError", () => {
  const body = `await run({ paths: ["gone"] }).catch((error) => console.log(JSON.stringify(String(error))));`;
  expect(script(folder, body)).toBe("UserError: there is no test, file or folder 'gone'");
});

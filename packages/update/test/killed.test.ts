import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { bin, cleanEnvironment, config, project, readFile, tslit } from "../../e2e/support/project.ts";
import { until } from "../../e2e/support/running.ts";

/** The test's second line hangs once `condition` holds. Returns when tslit is there. */
async function hangingUpdate(condition) {
  const folder = project({
    "lit.cfg.ts": config(),
    golden: "old\n",
    "a.test": `RUN: echo new | diff %S/golden -\nRUN: sh -c 'if ${condition}; then touch reached; sleep 600; fi'\n`,
    "b.test": "RUN: true\n",
  });
  const env = { TSLIT_CACHE_DIR: project() };
  const options = { cwd: folder, env: cleanEnvironment(env), detached: true };
  const child = spawn(process.execPath, [bin("tslit"), "--update-tests", "a.test"], options);
  const closed = once(child, "close");
  for (const stream of [child.stdout, child.stderr]) stream.resume();
  await until(() => fs.existsSync(path.join(folder, "reached")));
  const golden = () => (fs.existsSync(path.join(folder, "golden")) ? readFile(folder, "golden") : undefined);
  const kill = () => process.kill(-child.pid, "SIGKILL") && closed;
  return { folder, env, golden, kill };
}

test.each([
  ["before the test has passed", "true", "old\n"],
  ["while the golden file is set aside", "test ! -e golden", undefined],
  ["while the written edit is confirmed", "grep -qs new golden", "new\n"],
])("SIGKILL %s leaves the file as it was", async (_, condition, meanwhile) => {
  const { golden, kill } = await hangingUpdate(condition);
  expect(golden()).toBe(meanwhile);
  await kill();
  expect(golden()).toBe("old\n");
});

test("the suite's next update undoes an edit that outlived the watchdog too", async () => {
  const { folder, env, golden, kill } = await hangingUpdate("grep -qs new golden");
  const wreck = project();
  fs.cpSync(path.join(env.TSLIT_CACHE_DIR, "updates"), wreck, { recursive: true });
  await kill();
  fs.cpSync(wreck, path.join(env.TSLIT_CACHE_DIR, "updates"), { recursive: true });
  fs.writeFileSync(path.join(folder, "golden"), "new\n");
  expect(tslit(folder, ["--update-tests", "b.test"], { env }).stderr).toContain("since tslit was killed");
  expect(golden()).toBe("old\n");
});

// npm run test:vscode    Installs the .vsix in the real code-server and uses it through Chromium. Both must be on the PATH.
// code-server needs its own Node to come first there.
// With TSLIT_SCREENSHOT=FILE it saves a picture of the editor.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import which from "which";

const root = path.resolve(import.meta.dirname, "../../..");
const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tslit-vscode-")));
const loadedMark = path.join(home, "config-was-loaded");

const FILES = {
  "demo/lit.cfg.ts": `import fs from "node:fs";
fs.writeFileSync(${JSON.stringify(loadedMark)}, "");
export default { name: "demo", testFormat: "ShTest", suffixes: [".sh"] };`,
  "demo/count.sh": "# RUN: seq 2 | count 2\n",
  "demo/sort.sh": `# DEFINE: %{sort} = sort -r
# RUN: seq 3 | %{sort} > %t
# RUN: FileCheck %s < %t

# CHECK: [[FIRST:[0-9]+]]
# CHECK-NEXT: {{[0-9]}}
# CHECK-NXET: 0
`,
  "data/User/settings.json": JSON.stringify({
    "tslit.command": [process.execPath, path.join(root, "dist/bin/tslit.cjs")],
    "chat.disableAIFeatures": true,
    "extensions.autoCheckUpdates": false,
    "security.workspace.trust.startupPrompt": "always",
    "telemetry.telemetryLevel": "off",
    "workbench.enableExperiments": false,
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.startupEditor": "none",
  }),
};
const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

let server, browser, page;
before(async () => {
  for (const [name, text] of Object.entries(FILES)) {
    fs.mkdirSync(path.dirname(path.join(home, name)), { recursive: true });
    fs.writeFileSync(path.join(home, name), text);
  }
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  const folders = ["--user-data-dir", path.join(home, "data"), "--extensions-dir", path.join(home, "extensions")];
  const options = [...folders, "--disable-telemetry", "--disable-update-check"];
  const vsix = path.join(home, "tslit.vsix");
  execFileSync(process.execPath, [path.join(root, "scripts/vsix.js"), vsix]);
  execFileSync("code-server", [...options, "--install-extension", vsix], { env });
  const serving = [...options, "--auth=none", "--bind-addr=127.0.0.1:0"];
  server = spawn("code-server", serving, { env, detached: true, stdio: ["ignore", "pipe", "inherit"] });
  let url;
  for await (const line of createInterface(server.stdout)) if ((url = /listening on (http:\S+)/.exec(line)?.[1])) break;
  server.stdout.resume();

  browser = await chromium.launch({ executablePath: which.sync("chromium"), args: OFFLINE });
  page = await browser.newPage({ viewport: { width: 1200, height: 700 } });
  page.setDefaultTimeout(120_000);
  await page.goto(`${url}?folder=${path.join(home, "demo")}`);
});

after(async () => {
  if (process.env.TSLIT_SCREENSHOT) await page?.screenshot({ path: process.env.TSLIT_SCREENSHOT });
  await browser?.close();
  if (server) await Promise.all([once(server, "exit"), process.kill(-server.pid)]);
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
});

async function command(name) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-widget input").fill(`>${name}`);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: name }).first().click();
}

test("the extension waits for trust, and then diagnoses, fixes and runs a test", async () => {
  await page.getByRole("button", { name: /No, I don't trust/ }).click();
  await page.getByRole("treeitem", { name: "sort.sh" }).dblclick();
  await page.getByText("CHECK-NXET").waitFor();
  await command("Extensions: Show Installed Extensions");
  await page
    .locator(".extensions-viewlet .monaco-list-row.disabled, .extensions-viewlet .extension-list-item.disabled")
    .first()
    .waitFor();
  assert(!fs.existsSync(loadedMark));

  await command("Workspaces: Manage Workspace Trust");
  await page
    .getByRole("button", { name: /^Trust/ })
    .first()
    .click();
  await page.getByText("You trust this folder").waitFor();
  await page
    .locator(".monaco-modal-editor-block")
    .getByRole("button", { name: /^Close/ })
    .first()
    .click();
  await command("View: Show Explorer");
  await page.getByRole("treeitem", { name: "sort.sh" }).dblclick();
  await page.locator(".squiggly-error").waitFor();
  assert(fs.existsSync(loadedMark));

  await page.getByText("CHECK-NXET").click();
  await command("Auto Fix");
  await page.locator(".squiggly-error").waitFor({ state: "detached" });
  await page.locator(".codelens-decoration a", { hasText: "Run test" }).click();
  await page.locator(".notification-toast", { hasText: "FAIL: demo :: sort.sh" }).waitFor();
  await page.locator(".squiggly-error").waitFor();

  await command("Testing: Focus on Test Explorer View");
  await command("Test: Run All Tests");
  const item = (label) => page.locator(".test-explorer").getByRole("treeitem", { name: label });
  await item("demo (Failed)").locator(".monaco-tl-twistie").click();
  await item("sort.sh (Failed)").waitFor();
  await item("count.sh (Passed)").waitFor();
});

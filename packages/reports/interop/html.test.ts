import path from "node:path";
import { pathToFileURL } from "node:url";
import { RESULT_CODES } from "@tslit/core";
import { which } from "@tslit/base";
import { chromium } from "playwright-core";
import { project } from "../../e2e/support/project.ts";
import { tslitResults } from "../support/program.ts";
import { failing } from "../support/records.ts";
import { result, run, toJson } from "../support/runs.ts";

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-quic",
];
const SAMPLE = run([
  result("add.test", "PASS", {
    output: "sum is 3",
    startSeconds: 0,
    worker: 0,
    shard: 1,
    metrics: { size: 5, speed: 2 },
  }),
  result("divide.test", "FAIL", {
    output: "error: by zero\n",
    startSeconds: 1,
    worker: 0,
    shard: 1,
    elapsedSeconds: 2,
  }),
  result("power.test", "PASS", {
    startSeconds: 0,
    worker: 0,
    shard: 2,
    elapsedSeconds: 3,
    metrics: { size: 9, speed: 1 },
  }),
]);

let browser;
let complaints;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: which("chromium", process.env.PATH), args: OFFLINE });
});
afterAll(() => browser.close());
beforeEach(() => void (complaints = []));
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(complaints).toEqual([]);
});

/** Opens the page of `record`. An error, a breach of the page's policy or a request for anything else fails the test. */
async function open(record, { baseline, colorScheme, stderr = "" } = {}) {
  const folder = project({ "r.json": toJson(record), ...(baseline && { "old.json": toJson(baseline) }) });
  const args = ["html", "r.json", "-o", "r.html", ...(baseline ? ["--baseline", "old.json"] : [])];
  expect(tslitResults(folder, args)).toMatchObject({ status: 0, stderr });
  const address = pathToFileURL(path.join(folder, "r.html")).href;
  const page = await browser.newPage({ colorScheme });
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => complaints.push(message.text()));
  page.on("request", (request) => request.url().startsWith(address) || complaints.push(request.url()));
  await page.goto(address);
  return page;
}

const names = (page) => page.locator("main .name").allTextContents();
const focused = (page) => page.locator(":focus").textContent();
const showTab = (page, name) => page.getByRole("tab", { name }).click();
async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test("it opens on the causes, folded and new ones first, and each opens on an example", async () => {
  const old = [failing("a", "exit", "error 1"), failing("b", "exit", "error 2")];
  const page = await open(run([...old, failing("c", "mismatch", "-one\n+two")]), { baseline: run(old) });
  expect(await page.locator("summary").allTextContents()).toEqual([
    "1 testexpected 'one' but got 'two'NEW",
    "2 testscc failed: error 1",
  ]);
  await press(page, "j", "j", "Enter");
  expect(await page.locator(".excerpt").textContent()).toBe("error 1");
});

test("among the tests, failures come first with their logs open", async () => {
  const page = await open(SAMPLE);
  await showTab(page, "Tests");
  expect(await page.locator("h1").textContent()).toBe("1 test failed");
  expect(await names(page)).toEqual(["s :: divide.test", "s :: add.test", "s :: power.test"]);
  expect(await page.locator("pre:visible").allTextContents()).toEqual(["error: by zero"]);
});

test("search and filters combine", async () => {
  const page = await open(SAMPLE);
  await showTab(page, "Tests");
  await page.getByRole("searchbox").fill("D .test");
  expect(await names(page)).toEqual(["s :: divide.test", "s :: add.test"]);
  await page.getByRole("button", { name: "2 Passed" }).click();
  expect(await names(page)).toEqual(["s :: add.test"]);
  await page.getByRole("searchbox").fill("sum");
  expect(await names(page)).toEqual([]);
  await page.getByLabel("in logs too").check();
  expect(await names(page)).toEqual(["s :: add.test"]);
});

test("it works by keyboard alone", async () => {
  const page = await open(SAMPLE);
  await press(page, "2", "j", "j", "ArrowDown", "k", "Enter");
  expect(await page.locator("details:has(:focus) pre").textContent()).toBe("sum is 3");
  await press(page, "3", "j", "Enter");
  expect(await focused(page)).toContain("power.test");
  await press(page, "/", "d", "i", "v", "ArrowDown");
  expect(await focused(page)).toContain("divide.test");
  await press(page, "3", "ArrowRight", "j", "ArrowRight", "ArrowRight");
  expect(await page.getByRole("status").textContent()).toBe("FAIL: s :: divide.test · 2.00 s, from 1.00 s");
  await press(page, "Enter");
  expect(await focused(page)).toContain("divide.test");
});

test("the charts rank tests, and the timeline has a lane for each worker of each shard", async () => {
  const page = await open(SAMPLE);
  await showTab(page, "Slowest");
  expect(await names(page)).toEqual(["s :: power.test", "s :: divide.test", "s :: add.test"]);
  await showTab(page, "Metrics");
  expect(await names(page)).toEqual(["s :: power.test", "s :: add.test"]);
  await page.getByRole("combobox").selectOption("speed");
  expect(await names(page)).toEqual(["s :: add.test", "s :: power.test"]);
  await showTab(page, "Timeline");
  await page.reload();
  expect(await page.locator(".lane").allTextContents()).toEqual(["shard 1 · worker 1", "shard 2 · worker 1"]);
  await page.locator(".lane svg").first().click();
  expect(await names(page)).toEqual(["s :: divide.test"]);
});

test("a baseline adds the comparison", async () => {
  const page = await open(SAMPLE, { baseline: run([result("add.test"), result("divide.test"), result("power.test")]) });
  await showTab(page, "Comparison");
  expect(await page.locator("h2").allTextContents()).toEqual([
    "New failures (1)",
    "Failures by cause (1)",
    "Geometric means (1)",
  ]);
  expect(await names(page)).toEqual(["s :: divide.test"]);
});

test("it follows the system's theme until told otherwise", async () => {
  const background = (page) =>
    page.locator("html").evaluate((root) => globalThis.getComputedStyle(root).backgroundColor);
  const [light, dark] = [await open(SAMPLE, { colorScheme: "light" }), await open(SAMPLE, { colorScheme: "dark" })];
  expect(await background(dark)).not.toBe(await background(light));
  await dark.getByRole("button", { name: "Light theme" }).click();
  expect(await background(dark)).toBe(await background(light));
});

test("a run that was cut short says so", async () => {
  const page = await open(run([result("a")], { stopReason: "SIGINT" }), {
    stderr: expect.stringContaining("r.json is not a whole run"),
  });
  expect(await page.getByRole("alert").textContent()).toContain("interrupted (SIGINT)");
});

test("markup in any text of the user's stays text", async () => {
  const markup = `<!--<script></script><img src=x onerror="document.title='ran'">&amp;\${1}`;
  const hostile = (value) => ({ output: markup, startSeconds: value, metrics: { [markup]: value, text: markup } });
  const failure = result(
    markup,
    { name: markup, label: markup, isFailure: true },
    {
      ...hostile(1),
      location: { file: markup, line: 1, message: markup },
      subResults: { [markup]: { code: RESULT_CODES.FAIL, output: markup } },
    },
  );
  const page = await open(run([failure, result("b", "PASS", hostile(5))]), {
    baseline: run([result("b", "PASS", hostile(1))]),
  });
  await showTab(page, "Tests");
  expect(await page.locator("pre").allTextContents()).toEqual([markup, markup]);
  for (const tab of ["Causes", "Tests", "Comparison", "Slowest", "Timeline", "Metrics"]) {
    await showTab(page, tab);
    if (tab === "Timeline") await press(page, "j", "Home");
    expect(await page.locator("main").innerText()).toContain(markup);
    expect(await page.locator("img").count()).toBe(0);
  }
  expect(await page.title()).toBe("1 test failed · tslit");
});

test("with 100,000 tests the document stays small and any test can be found", async () => {
  const tests = Array.from({ length: 100_000 }, (_, at) =>
    result(`t${at}.test`, at % 100 === 0 ? "FAIL" : "PASS", {
      startSeconds: at >> 1,
      worker: at % 2,
      metrics: { size: at },
    }),
  );
  const page = await open(run(tests));
  for (const tab of ["Causes", "Slowest", "Timeline", "Metrics", "Tests"]) {
    await showTab(page, tab);
    expect(await page.locator("*").count()).toBeLessThan(2000);
  }
  await page.getByRole("button", { name: "Show more (99,900 left)" }).click();
  expect(await names(page)).toHaveLength(200);
  await page.getByRole("searchbox").fill("t99999.");
  expect(await names(page)).toEqual(["s :: t99999.test"]);
});

import path from "node:path";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { LIST_TESTS, RUN_OUTPUT, RUN_TESTS, type ListedTest, type Verdict } from "../workspace/requests.ts";

const NOT_RUN = new Set(["UNSUPPORTED", "SKIPPED"]);

/** Lists the workspace's tests by folder, and runs them. Each item's id is what names it on tslit's command line. */
export function showTests(client: LanguageClient): vscode.Disposable {
  const controller = vscode.tests.createTestController("tslit", "tslit");
  const itemsByName = new Map<string, vscode.TestItem>();

  const refresh = async (): Promise<void> => {
    const roots = (vscode.workspace.workspaceFolders ?? []).map(async ({ name, uri }) => {
      const root = controller.createTestItem(uri.fsPath, name, uri);
      try {
        addTests(controller, root, await client.sendRequest(LIST_TESTS, { folder: uri.fsPath }), itemsByName);
      } catch (error) {
        root.error = (error as Error).message;
      }
      return root;
    });
    controller.items.replace(await Promise.all(roots));
  };

  const runWith = (update: boolean) => async (request: vscode.TestRunRequest, token: vscode.CancellationToken) => {
    const run = controller.createTestRun(request);
    const items = without(request.include ?? [...controller.items].map(([, item]) => item), request.exclude ?? []);
    const leaves = items.flatMap(leavesOf);
    const output = client.onNotification(RUN_OUTPUT, ({ text }) => run.appendOutput(text.replace(/\r?\n/g, "\r\n")));
    try {
      leaves.forEach((item) => run.started(item));
      const targets = items.map(({ id }) => id);
      const verdicts =
        targets.length === 0 ? [] : await client.sendRequest<Verdict[]>(RUN_TESTS, { targets, update }, token);
      for (const verdict of verdicts) report(run, itemsByName.get(verdict.name), verdict);
    } catch (error) {
      for (const item of leaves) run.errored(item, new vscode.TestMessage((error as Error).message));
    } finally {
      output.dispose();
      run.end();
    }
  };

  controller.refreshHandler = controller.resolveHandler = refresh;
  controller.createRunProfile("Run", vscode.TestRunProfileKind.Run, runWith(false), true);
  controller.createRunProfile("Update", vscode.TestRunProfileKind.Run, runWith(true), false);
  const { onDidCreateFiles, onDidDeleteFiles, onDidRenameFiles } = vscode.workspace;
  return vscode.Disposable.from(
    controller,
    ...[onDidCreateFiles, onDidDeleteFiles, onDidRenameFiles].map((on) => on(refresh)),
  );
}

function addTests(
  controller: vscode.TestController,
  root: vscode.TestItem,
  tests: readonly ListedTest[],
  itemsByName: Map<string, vscode.TestItem>,
): void {
  const child = (parent: vscode.TestItem, id: string, label: string, file: string): vscode.TestItem => {
    if (!parent.children.get(id)) parent.children.add(controller.createTestItem(id, label, vscode.Uri.file(file)));
    return parent.children.get(id)!;
  };
  const counts = new Map<string, number>();
  for (const { file } of tests) counts.set(file, (counts.get(file) ?? 0) + 1);
  for (const { name, file } of tests) {
    let item = root;
    for (const step of path.relative(root.id, file).split(path.sep))
      item = child(item, path.join(item.id, step), step, path.join(item.id, step));
    // A file may hold many tests, as a GoogleTest program does.
    itemsByName.set(
      name,
      counts.get(file) === 1 ? item : child(item, name, name.split(`${item.label}/`).at(-1)!, file),
    );
  }
}

function report(run: vscode.TestRun, item: vscode.TestItem | undefined, verdict: Verdict): void {
  if (item === undefined) return;
  const { code, isFailure, failure, output, seconds = 0 } = verdict;
  if (!isFailure) return NOT_RUN.has(code) ? run.skipped(item) : run.passed(item, seconds * 1000);
  const message = new vscode.TestMessage(failure?.message ?? `${code}\n${output}`);
  if (failure)
    message.location = new vscode.Location(vscode.Uri.file(failure.file), new vscode.Position(failure.line - 1, 0));
  run.failed(item, message, seconds * 1000);
}

const childrenOf = (item: vscode.TestItem): vscode.TestItem[] => [...item.children].map(([, child]) => child);
const leavesOf = (item: vscode.TestItem): vscode.TestItem[] =>
  item.children.size === 0 ? [item] : childrenOf(item).flatMap(leavesOf);

/** An item that holds an excluded one gives way to its other children. */
function without(items: readonly vscode.TestItem[], excluded: readonly vscode.TestItem[]): vscode.TestItem[] {
  const holds = (item: vscode.TestItem, inner?: vscode.TestItem): boolean =>
    inner !== undefined && (inner === item || holds(item, inner.parent));
  return items.flatMap((item) => {
    if (excluded.includes(item)) return [];
    return excluded.some((each) => holds(item, each)) ? without(childrenOf(item), excluded) : [item];
  });
}

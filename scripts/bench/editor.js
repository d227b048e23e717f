import { spawn } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { median, newSuite, program, range } from "./measure.js";
import { largeCheck } from "./workloads.js";

/** From an edit of a test of 5,000 lines, which adds a misspelled check, to the editor's diagnostics. */
export async function editorLatency(runs) {
  const text = `RUN: cat %S/input | FileCheck %s\n${largeCheck(200).checks}\n`;
  const cwd = newSuite({ "large.test": text, "lit.cfg.py": null });
  const [node, ...args] = program("tslit");
  const server = spawn(node, [...args, "--lsp"], { cwd, stdio: ["pipe", "pipe", "inherit"] });
  const editor = createMessageConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
  editor.listen();
  await editor.sendRequest("initialize", { processId: null, capabilities: {} });

  const textDocument = { uri: pathToFileURL(path.join(cwd, "large.test")).href, text };
  const time = async (method, params) => {
    const startedAtMs = performance.now();
    const published = new Promise((resolve) => editor.onNotification("textDocument/publishDiagnostics", resolve));
    await editor.sendNotification(method, params);
    const { diagnostics } = await published;
    return { ms: performance.now() - startedAtMs, count: diagnostics.length };
  };
  const opening = await time("textDocument/didOpen", { textDocument });
  const edits = [];
  for (const index of range(runs * 4)) {
    const contentChanges = [{ text: `${text}CHECK-NXET: ${index}\n` }];
    const { ms, count } = await time("textDocument/didChange", { textDocument, contentChanges });
    if (count !== 1) throw new Error(`the edit gave ${count} diagnostics`);
    edits.push(ms);
  }
  server.stdin.end();
  const [middle, slowest, first] = [median(edits), Math.max(...edits), opening.ms].map(Math.round);
  return `${middle} ms after an edit of 5,000 lines (slowest ${slowest} ms), and ${first} ms after opening them`;
}

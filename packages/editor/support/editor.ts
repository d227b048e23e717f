// Tests start the built server in a project and speak the protocol to it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { bin, cleanEnvironment, project, readFile } from "../../e2e/support/project.ts";

export async function startEditor(files, args = []) {
  const folder = project(files);
  const env = { TSLIT_CACHE_DIR: project() };
  const server = spawn(process.execPath, [bin("tslit"), "--lsp", ...args], { cwd: folder, env: cleanEnvironment(env) });
  server.stderr.resume();
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const uri = (name) => pathToFileURL(path.join(folder, name)).href;
  const messages = [];
  const listeners = new Set();
  connection.onNotification("textDocument/publishDiagnostics", (params) => listeners.forEach((each) => each(params)));
  connection.onNotification("window/showMessage", ({ message }) => void messages.push(message));
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: uri("."), capabilities: {} });

  /** The next diagnostics of a file of which `holds` is true. */
  const diagnostics = (name, holds = () => true) =>
    new Promise((resolve) => {
      listeners.add((params) => params.uri === uri(name) && holds(params.diagnostics) && resolve(params.diagnostics));
    });
  const notify = (method, name, fields, more) => {
    const next = diagnostics(name);
    void connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: uri(name), ...fields },
      ...more,
    });
    return next;
  };
  return {
    folder,
    env,
    uri,
    messages,
    diagnostics,
    connection,
    open: (name, text = readFile(folder, name)) => notify("didOpen", name, { text, languageId: "", version: 1 }),
    change: (name, text) => notify("didChange", name, {}, { contentChanges: [{ text }] }),
    save: (name) => notify("didSave", name),
    ask: (method, name, more) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...more }),
    /** Resolves to the exit status. */
    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      const [status] = await once(server, "exit");
      connection.dispose();
      return status;
    },
  };
}

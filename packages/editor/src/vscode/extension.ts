// The manifest keeps the extension off in a workspace that is not trusted, since the server runs the workspace's configs.
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { LanguageClient, type Executable } from "vscode-languageclient/node";
import { showTests } from "./testing-view.ts";

let client: LanguageClient | undefined;

export async function activate({ subscriptions }: vscode.ExtensionContext): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  client = new LanguageClient("tslit", "tslit", serverIn(folder), {
    documentSelector: [{ scheme: "file" }],
    middleware: {
      executeCommand: async (command, args, next) => {
        await vscode.workspace.save(vscode.Uri.parse(args[0] as string));
        return next(command, args);
      },
    },
  });
  await client.start();
  subscriptions.push(showTests(client));
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

/** The setting comes first, then the workspace's own install, then the PATH. */
function serverIn(cwd: string | undefined): Executable {
  const configured = vscode.workspace.getConfiguration("tslit").get<string[]>("command", []);
  const local = cwd && path.join(cwd, "node_modules/tslit/dist/bin/tslit.cjs");
  const [command, ...args] = configured.length > 0 ? configured : local && fs.existsSync(local) ? ["node", local] : [];
  // On Windows npm installs tslit.cmd, which only a shell can start.
  const shell = command === undefined && process.platform === "win32";
  return { command: command ?? "tslit", args: [...args, "--lsp"], options: { cwd, shell } };
}

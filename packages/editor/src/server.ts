import fs from "node:fs";
import { Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import type { CancellationToken, Connection, ServerCapabilities, TextDocumentIdentifier } from "vscode-languageserver";
import { describeError } from "@tslit/base";
import { definitions } from "./features/definitions.ts";
import { configDiagnostic, diagnosticsOf } from "./features/diagnostics.ts";
import { highlights, TOKEN_TYPES } from "./features/highlights.ts";
import { hover } from "./features/hover.ts";
import { lenses } from "./features/lenses.ts";
import { quickFixes } from "./features/quick-fixes.ts";
import type { EditorHost } from "./workspace/host.ts";
import { failuresFolder } from "./workspace/last-failures.ts";
import { OpenFiles, type TestFile } from "./workspace/open-files.ts";
import * as own from "./workspace/requests.ts";
import { runTests } from "./workspace/run-tests.ts";

const WHOLE_TEXT = 1;
const [ERROR, INFO] = [1, 3];

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: WHOLE_TEXT, save: true },
  codeActionProvider: { codeActionKinds: ["quickfix"] },
  codeLensProvider: {},
  definitionProvider: true,
  hoverProvider: true,
  semanticTokensProvider: { legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [] }, full: true },
  executeCommandProvider: { commands: [own.RUN_COMMAND, own.UPDATE_COMMAND] },
};

/** Speaks the language server protocol on stdin and stdout until the editor says to exit. Returns the exit status. */
export async function serveLanguage(host: EditorHost): Promise<number> {
  const lsp = await import("vscode-languageserver/node");
  // stdout is the protocol's alone, so what a config prints goes to stderr.
  const write = process.stdout.write.bind(process.stdout);
  const output = new Writable({ write: (chunk: Buffer, _, done) => void write(chunk, done) });
  process.stdout.write = process.stderr.write.bind(process.stderr);
  const connection = lsp.createConnection(
    new lsp.StreamMessageReader(process.stdin),
    new lsp.StreamMessageWriter(output),
  );
  const files = new OpenFiles(host);
  const answer = async <Result>(
    { uri }: TextDocumentIdentifier,
    feature: (file: TestFile) => Result,
  ): Promise<Result | null> => {
    const file = await files.get(uri);
    return (file && "tests" in file ? feature(file) : undefined) ?? null;
  };

  connection.onInitialize(() => ({
    capabilities: CAPABILITIES,
    serverInfo: { name: "tslit", version: TSLIT_VERSION },
  }));
  connection.onHover(({ textDocument, position }) => answer(textDocument, (file) => hover(file, position)));
  connection.onDefinition(({ textDocument, position }) => answer(textDocument, (file) => definitions(file, position)));
  connection.onCodeAction(({ textDocument, range }) => answer(textDocument, (file) => quickFixes(file, range)));
  connection.onCodeLens(({ textDocument }) => answer(textDocument, lenses));
  // For a file that is no test the answer must be null, or an editor would prefer it to another server's.
  connection.onRequest(lsp.SemanticTokensRequest.type, ({ textDocument }) =>
    answer(textDocument, ({ inspection }) => {
      const builder = new lsp.SemanticTokensBuilder();
      for (const { line, column, length, type } of inspection ? highlights(inspection) : [])
        builder.push(line - 1, column, length, TOKEN_TYPES.indexOf(type), 0);
      return inspection && builder.build();
    }),
  );
  const ending = new AbortController();
  keepDiagnosing(connection, files);
  offerRuns(connection, files, host, ending.signal);
  connection.listen();

  return new Promise((resolve) => {
    let status = 1;
    const end = (): void => (ending.abort(), resolve(status));
    connection.onShutdown(() => void (status = 0));
    connection.onNotification("exit", end);
    process.stdin.on("end", end);
    output.on("error", end);
  });
}

function keepDiagnosing(connection: Connection, files: OpenFiles): void {
  const due = new Set<string>();
  const diagnose = async (uri: string): Promise<void> => {
    due.delete(uri);
    const file = await files.get(uri);
    const diagnostics = !file ? [] : "tests" in file ? diagnosticsOf(file) : [configDiagnostic(file.configError)];
    await connection.sendDiagnostics({ uri, diagnostics });
  };
  // Edits that have piled up are all taken in before the text is judged.
  const refresh = (uris: readonly string[] = files.uris): void => {
    for (const uri of uris.filter((each) => !due.has(each))) {
      due.add(uri);
      setTimeout(() => diagnose(uri).catch((error: unknown) => connection.console.error(describeError(error))), 5);
    }
  };

  connection.onDidOpenTextDocument(({ textDocument: { uri, text } }) => refresh(files.set(uri, text)));
  connection.onDidChangeTextDocument(({ textDocument: { uri }, contentChanges }) => {
    for (const { text } of contentChanges) refresh(files.set(uri, text));
  });
  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => void files.saved(uri).then(() => refresh()));
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    files.close(uri);
    refresh([uri]);
  });
  try {
    fs.mkdirSync(failuresFolder()!, { recursive: true });
    fs.watch(failuresFolder()!, () => refresh()).on("error", () => {});
  } catch (error) {
    connection.console.warn(`a run's failures will show only after the next edit: ${describeError(error)}`);
  }
}

function offerRuns(connection: Connection, files: OpenFiles, host: EditorHost, ending: AbortSignal): void {
  const run = (
    request: own.RunRequest,
    token: CancellationToken,
    onOutput: (text: string) => void,
  ): Promise<own.Verdict[]> => {
    const cancel = new AbortController();
    token.onCancellationRequested(() => cancel.abort());
    return runTests(host, request, AbortSignal.any([ending, cancel.signal]), onOutput);
  };
  const show = (type: number, message: string): Promise<void> =>
    connection.sendNotification("window/showMessage", { type, message });

  connection.onRequest(own.LIST_TESTS, async ({ folder }: { folder: string }): Promise<own.ListedTest[]> => {
    const { tests } = await host.findTests(folder);
    return tests.map(({ name, sourcePath }) => ({ name, file: sourcePath }));
  });
  connection.onRequest(own.RUN_TESTS, (request: own.RunRequest, token) =>
    run(request, token, (text) => void connection.sendNotification(own.RUN_OUTPUT, { text })),
  );
  connection.onExecuteCommand(async ({ command, arguments: args = [] }, token) => {
    const [uri, line] = args as [string, number?];
    if (files.isUnsaved(uri)) return show(ERROR, "Save the test first: tslit runs the file that is on disk.");
    const suffix = line === undefined ? "" : `:${line}`;
    const request = { targets: [fileURLToPath(uri) + suffix], update: command === own.UPDATE_COMMAND };
    try {
      const verdicts = await run(request, token, (text) => connection.console.log(text.trimEnd()));
      const failed = verdicts.find(({ isFailure }) => isFailure);
      const { code, name, failure } = failed ?? verdicts[0]!;
      await show(failed ? ERROR : INFO, `${code}: ${name}${failed && failure ? `: ${failure.message}` : ""}`);
    } catch (error) {
      await show(ERROR, describeError(error));
    }
  });
}

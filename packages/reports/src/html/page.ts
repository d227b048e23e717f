import type { StoredRun } from "../runs/stored-run.ts";
import { pageData, type PageOptions } from "./page-data.ts";
import { DATA_ELEMENT_ID, type PageData } from "./page-types.ts";

const TESTS_PER_LINE = 500;

/**
 * One page that needs no other file. Users' text is only ever data for the script, which never parses it as HTML.
 * The policy is a second guard: nothing but our own script and style can run or load.
 */
export async function htmlReport(run: StoredRun, options: PageOptions = {}): Promise<Iterable<string>> {
  const { script, style } = await import("./assets.ts");
  return pagePieces(pageData(run, options), script, style);
}

function* pagePieces({ tests, ...rest }: PageData, script: string, style: string): Iterable<string> {
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="tslit ${TSLIT_VERSION}">
<title>${rest.verdict.text} · tslit</title>
<style>${style}</style>
</head>
<body>
<noscript><p>${rest.verdict.text}. The rest of this report needs JavaScript.</p></noscript>
<script type="application/json" id="${DATA_ELEMENT_ID}">{${membersOf(rest)},"tests":[`;
  for (let at = 0; at < tests.length; at += TESTS_PER_LINE) {
    yield `${at === 0 ? "" : ","}\n${membersOf(tests.slice(at, at + TESTS_PER_LINE))}`;
  }
  yield `]}</script>\n<script>${script}</script>\n</body>\n</html>\n`;
}

/** JSON without its outer brackets, and with no "<" that could end the element that holds it. */
function membersOf(value: object): string {
  return JSON.stringify(value).slice(1, -1).replaceAll("<", "\\u003c");
}

/** A browser hashes the text after it has turned CRLF into LF. */
function hashOf(source: string): string {
  const { createHash } = process.getBuiltinModule("node:crypto");
  return `'sha256-${createHash("sha256").update(source.replaceAll("\r\n", "\n")).digest("base64")}'`;
}

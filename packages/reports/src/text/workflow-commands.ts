// GitHub's runner reads each line of a step's stdout and stderr, and obeys two forms:
//   ::name key=value,key=value::message    at the start of a line, after any white space
//   ##[name key=value;key=value]message    anywhere in a line
import type { TextStream } from "./text-stream.ts";

/** The runner ends lines at CR and LF, and trims all of Unicode's white space. */
const LEADING_COLONS = /(?<=^|[\r\n])([\t\v\f \u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]*)::/g;

/** One line that makes the runner do `name`. No value can end it early or add a property. */
export function workflowCommand(
  name: string,
  properties: Readonly<Record<string, string | number | undefined>>,
  message: string,
): string {
  const pairs = Object.entries(properties).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`],
  );
  return `::${name} ${pairs.join(",")}::${defuse(message).replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}

/**
 * Under GitHub Actions, a stream on which no text is a command; elsewhere `stream` itself. Each write must hold whole
 * lines of users' text. `::stop-commands::` would not do: it orders nothing on stderr, which is another pipe, and a
 * killed run would leave the rest of the step deaf.
 */
export function withoutWorkflowCommands(stream: TextStream, environment: NodeJS.ProcessEnv): TextStream {
  if (environment.GITHUB_ACTIONS !== "true") return stream;
  return { write: (text) => stream.write(defuse(text)) };
}

/** A backslash, because the runner's comparisons may pass over invisible characters. */
function defuse(text: string): string {
  return text.replace(LEADING_COLONS, "$1\\::").replaceAll("##[", "##\\[");
}

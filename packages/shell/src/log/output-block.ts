import { isBlank } from "../syntax/whitespace.ts";

const RULE_WIDTH = 26;
const LINE_END = /\r\n|[\n\v\f\r\x1c-\x1e\x85\u2028\u2029]/;
const RESET = "\x1b[0m";

/** Output in a frame. A colour that is still on at the end of a line is kept out of the frame. */
export function outputBlock(title: string, output: string, footer = ""): string {
  if (isBlank(output)) return "";
  const lines = output.split(LINE_END);
  if (lines.at(-1) === "") lines.pop();
  let colour = "";
  const framed = lines.map((line) => {
    const prefix = colour === "" ? "# | " : `${RESET}# | ${colour}`;
    colour = colourAfter(line, colour);
    return prefix + line;
  });
  const bottom = `${colour === "" ? "" : RESET}# \`---${footer.padEnd(RULE_WIDTH, "-")}`;
  return `# .---${title.padEnd(RULE_WIDTH, "-")}\n${framed.join("\n")}\n${bottom}\n`;
}

/** The output in the frames of a log. */
export function framedLines(log: string): string {
  return log.match(/(?<=^(?:\x1b\[0m)?# \| ).*/gm)?.join("\n") ?? "";
}

const MAX_COLOUR_LENGTH = 64;

function colourAfter(line: string, before: string): string {
  const start = line.lastIndexOf("\x1b[");
  const code = start < 0 ? undefined : /^[^m]*m/.exec(line.slice(start, start + MAX_COLOUR_LENGTH))?.[0];
  return code === RESET || code === "\x1b[m" ? "" : (code ?? before);
}

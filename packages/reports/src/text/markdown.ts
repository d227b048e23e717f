/**
 * `text` as one line of GitHub's Markdown that shows just that text, in a paragraph, heading, list item or table cell.
 * Control characters become spaces.
 */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029]/gu, " ")
    .replace(/[\\`*_~[\]<>&|#$@!]|:(?=[\w+/-])|(?<=www)\.|^[-+=]|(?<=^\d{1,9})[.)]/gi, "\\$&")
    .replace(/^ /, "&#32;");
}

/** A fenced block whose fence is longer than any run of backticks in `text`, so that nothing in it can close it. */
export function codeBlock(text: string, language = "text"): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  return `${fence}${language}\n${text}\n${fence}\n`;
}

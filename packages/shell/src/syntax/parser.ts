// line     = [ pipeline { (";" | "&" | "&&" | "||") pipeline } ["&"] ]
// pipeline = command { ("|" | "|&") command }
// command  = word { word | redirect word }
// In bash's dialect a line may also end in ";", start a pipeline with "!", and start a command with a redirect or have only those.
import type { CommandText } from "../script.ts";
import { findBashSyntax, needsBash } from "./bash-syntax.ts";
import { tokenize, type Token } from "./lexer.ts";
import type { Command, CommandLine, Pipeline, Redirect, ShellSyntaxError, SyntaxOptions, Word } from "./tree.ts";

const MAX_PIPELINE_COMMANDS = 256;
/** What "|&" adds to the command before it. */
const MERGE_STDERR: Redirect = {
  operator: "2>&",
  target: { text: "1", parts: [{ kind: "bare", text: "1" }], isGlob: false },
};
const DO_NOTHING: Word = { text: ":", parts: [{ kind: "bare", text: ":" }], isGlob: false };

export function parseCommandLine(text: CommandText, options?: SyntaxOptions): CommandLine | ShellSyntaxError {
  try {
    const pipelines = parsePipelines(tokenize(text, options).reverse(), options?.dialect === "bash");
    return unavoidableBashSyntax(pipelines) ?? { kind: "command-line", pipelines };
  } catch (error) {
    if (error instanceof ParseError) return { kind: "syntax-error", message: error.message };
    throw error;
  }
}

class ParseError extends Error {}

/** The next token is the last one. */
type TokenStack = Token[];

interface OpenPipeline {
  readonly operator: Pipeline["operator"];
  readonly commands: Command[];
  isBackground?: boolean;
  isInverted?: boolean;
}

function parsePipelines(tokens: TokenStack, isBash: boolean): Pipeline[] {
  const pipelines: OpenPipeline[] = [];
  if (tokens.length === 0) return pipelines;
  for (let operator: string | undefined = ";"; operator !== undefined; operator = takeOperator(tokens)) {
    if (isBash && operator === ";" && tokens.length === 0) break;
    if (operator === "&") {
      const start = pipelines.findLastIndex((pipeline) => pipeline.operator === ";");
      for (const pipeline of pipelines.slice(start)) pipeline.isBackground = true;
      if (tokens.length === 0) break;
      pipelines.push({ operator: ";", commands: [] });
    } else if (operator === ";" || operator === "&&" || operator === "||") pipelines.push({ operator, commands: [] });
    const pipeline = pipelines.at(-1)!;
    if (isBash && pipeline.commands.length === 0 && takeBang(tokens)) pipeline.isInverted = true;
    if (pipeline.commands.push(parseCommand(tokens, operator, isBash)) > MAX_PIPELINE_COMMANDS) {
      throw new ParseError(`a pipeline may have at most ${MAX_PIPELINE_COMMANDS} commands`);
    }
  }
  return pipelines;
}

function takeOperator(tokens: TokenStack): string | undefined {
  const token = tokens.pop();
  return token?.kind === "operator" ? token.text : undefined;
}

function takeBang(tokens: TokenStack): boolean {
  const token = tokens.at(-1);
  const isBang = token?.kind === "word" && token.word.text === "!" && token.word.parts[0]!.kind === "bare";
  if (isBang) tokens.pop();
  return isBang;
}

function parseCommand(tokens: TokenStack, after: string, isBash: boolean): Command {
  const words = isBash && tokens.at(-1)?.kind === "redirect" ? [] : [takeWord(tokens, "a command", after)];
  const redirects: Redirect[] = [];
  while (tokens.length > 0 && tokens.at(-1)!.kind !== "operator") {
    const token = tokens.pop()!;
    if (token.kind === "error") throw new ParseError(token.message);
    if (token.kind === "word") words.push(token.word);
    else if (token.text.endsWith("<<")) throw new ParseError(needsBash("here-documents ('<<')"));
    else redirects.push({ operator: token.text, target: takeWord(tokens, "a file name", token.text) });
  }
  const next = tokens.at(-1);
  if (next?.kind === "operator" && next.text === "|&") redirects.push(MERGE_STDERR);
  return { words: words.length > 0 ? words : [DO_NOTHING], redirects };
}

function takeWord(tokens: TokenStack, expected: string, after: string): Word {
  const token = tokens.pop();
  if (token === undefined) throw new ParseError(`expected ${expected} after '${after}'`);
  if (token.kind === "error") throw new ParseError(token.message);
  if (token.kind !== "word") throw new ParseError(`expected ${expected}, but found '${token.text}'`);
  if (token.word.text === "") throw new ParseError(`expected ${expected}, but found an empty word`);
  return token.word;
}

/** To lit, `(x)` is only a command that is not found. So a line can pass if it skips one, and must still do so. */
function unavoidableBashSyntax(pipelines: readonly Pipeline[]): ShellSyntaxError | undefined {
  const lastRecovery = pipelines.findLastIndex(({ operator }) => operator !== "&&");
  for (let index = 0; index < pipelines.length; index++) {
    const { operator, commands } = pipelines[index]!;
    if (operator === "||" || (operator === "&&" && index < lastRecovery)) continue;
    for (const command of commands) {
      const error = findBashSyntax(command);
      if (error) return error;
    }
  }
  return undefined;
}

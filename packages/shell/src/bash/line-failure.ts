// Why a line failed in bash, from the statuses of its last pipeline and from the trace.
import type { FailureLocation } from "@tslit/base";
import { asBashStatus, describeStatus, fromBashStatus, summarizeFailure } from "@tslit/process";
import { BROKEN_PIPE } from "../builtins/builtin.ts";
import { crashReportedByNot } from "../builtins/not.ts";
import { causedBy, commandFailure, type CommandOutput, type Place } from "../failure/command-failure.ts";
import { beforeFileCheckReport, dumpedInput, withStderrAdvice } from "../failure/filecheck-report.ts";
import { Secrets } from "../log/secrets.ts";
import { shortCommand, shortLine } from "../log/short-command.ts";
import type { Script, ScriptLine } from "../script.ts";
import { parseCommandLine } from "../syntax/parser.ts";
import { renderCommandText } from "../syntax/render.ts";
import type { Command } from "../syntax/tree.ts";
import type { Fault } from "./guards.ts";

const TRACED = /^\++ .*\n/gm;
/** What bash adds when a signal has ended a program: a line for each command of the pipeline. */
const OBITUARY = /^(?:.*: line \d+:)? +\d+ (?:[A-Z][\w /]+?(?: \(core dumped\))?|Exit \d+) {2,}.*\n/gm;
/** LLVM's tools catch SIGPIPE, and exit with this. */
const IO_ERROR_STATUS = 74;

interface Ended {
  readonly argv: readonly string[];
  readonly name: string;
  readonly status: number;
  readonly pipesStderr: boolean;
}

/** `output.stderr` starts with the end of the line's announcement. `fault` has the statuses, unless bash was ended. */
export function lineFailure(
  line: ScriptLine | undefined,
  place: Place,
  script: Script,
  status: number,
  fault: Fault | undefined,
  output: CommandOutput,
): FailureLocation {
  const statuses = fault?.words.slice(1).map(Number) ?? [];
  const traced = [...output.stderr.matchAll(TRACED)].slice(-Math.max(1, statuses.length));
  const stderr = output.stderr
    .slice(traced[0]?.index ?? output.stderr.indexOf("\n") + 1)
    .replace(TRACED, "")
    .replace(OBITUARY, "");
  const { hide } = new Secrets(script);
  const source = line ? hide(renderCommandText(line.text).trim()) : "bash";
  const commands = line && statuses.includes(status) ? lastPipeline(line, statuses.length, traced.join("")) : undefined;
  const stages = (commands ?? []).map(({ words, redirects }, index): Ended => ({
    argv: words.map(({ text }) => hide(text)),
    name: shortCommand(words.map((word) => ({ ...word, text: hide(word.text) }))),
    status: statuses[index]!,
    pipesStderr: redirects.some(({ operator }) => operator === "2>&"),
  }));
  const whole = { argv: source.split(/\s+/), name: shortLine(source), status, pipesStderr: false };
  const decisive = (script.pipefail ? stages.findLast((stage) => stage.status !== 0) : stages.at(-1)) ?? whole;

  const failureOf = (stage: Ended, said: CommandOutput): FailureLocation => {
    const { argv } = stage;
    const isPlainNot = stage.status === 1 && /(?:^|\/)not$/.test(argv[0]!) && argv[1]?.startsWith("-") === false;
    const crash = isPlainNot ? crashReportedByNot(said.stderr) : undefined;
    const reason =
      describeSignal(
        crash === undefined ? stage.status : asBashStatus(crash),
        script.pipefail && statuses.at(-1) === 0,
      ) ??
      /: (\S+: unbound variable)$/m.exec(said.stderr)?.[1] ??
      (isPlainNot && stage !== whole && !/^error: |: line \d+: /m.test(said.stderr)
        ? "it succeeded, but a failure was expected"
        : undefined);
    const command = { argv, cwd: fault?.cwd ?? script.cwd, status: crash ?? fromBashStatus(stage.status) };
    const stderr = said.stderr.replace(/^.*\.script: line \d+: /gm, "");
    return commandFailure(place, command, summarizeFailure(stage.status, stage.name, reason), { ...said, stderr });
  };
  const failure = failureOf(decisive, {
    stdout: /\bdiff\b/.test(decisive.name) || script.lines.length === 1 ? output.stdout : "",
    stderr,
  });
  const before = stages.slice(0, Math.max(0, stages.indexOf(decisive)));
  const earlier = before.find((stage) => ![0, BROKEN_PIPE, IO_ERROR_STATUS].includes(fromBashStatus(stage.status)));
  if (earlier !== undefined) {
    const cause = failureOf(earlier, {
      stdout: "",
      stderr: earlier.pipesStderr ? dumpedInput(stderr) : beforeFileCheckReport(stderr),
    });
    return causedBy(failure, cause, `${earlier.name} ${describeStatus(fromBashStatus(earlier.status))}`);
  }
  return before.length > 0 && beforeFileCheckReport(stderr) !== "" ? withStderrAdvice(failure) : failure;
}

/** The pipeline of the line that is most like the end of the trace. Undefined if only bash can parse the line. */
function lastPipeline({ text }: ScriptLine, length: number, trace: string): readonly Command[] | undefined {
  const tree = parseCommandLine(text, { dialect: "bash" });
  const missingWords = (commands: readonly Command[]): number =>
    commands.flatMap(({ words }) => words).filter((word) => !trace.includes(word.text)).length;
  const pipelines = (tree.kind === "command-line" ? tree.pipelines : [])
    .map(({ commands }) => commands)
    .filter((commands) => commands.length === length);
  // The trace has the values of variables, not their names.
  if (pipelines.length === 1 && length > 1) return pipelines[0];
  return pipelines
    .filter((commands) => commands.every(({ words }) => trace.includes(words[0]!.text)))
    .reverse()
    .sort((left, right) => missingWords(left) - missingWords(right))[0];
}

function describeSignal(status: number, isByPipefail: boolean): string | undefined {
  if (status < 0) return `bash ${describeStatus(status)}`;
  const own = fromBashStatus(status);
  if (own >= 0) return undefined;
  const cause =
    own === BROKEN_PIPE && isByPipefail
      ? " when the next command stopped reading, and pipefail made that a failure"
      : "";
  return `it ${describeStatus(own)}${cause}`;
}

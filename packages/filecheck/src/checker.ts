import { toUtf8 } from "@tslit/files";
import type { Check } from "./checks/check.ts";
import { readCheckFile, type Step } from "./checks/check-file.ts";
import { applyDefines } from "./checks/defines.ts";
import { compileImplicitCheck } from "./checks/implicit.ts";
import { explainFailure, explainProblem } from "./explain/explain.ts";
import { LIMITS } from "./limits.ts";
import type { Verification } from "./matching/finding.ts";
import { CheckLimitError } from "./matching/searcher.ts";
import { verify } from "./matching/verify.ts";
import { hasDefaultPrefix, type FileCheckOptions } from "./options/options.ts";
import { validateOptions } from "./options/validate.ts";
import { SpacedError, StrayBracketError } from "./pattern/parse.ts";
import { Declarations, Variables } from "./pattern/variables.ts";
import type { Explanation, FileCheckOutcome } from "./program-types.ts";
import { annotate } from "./report/annotations.ts";
import { dumpInput } from "./report/dump.ts";
import { printFindings } from "./report/messages.ts";
import { Printer } from "./report/printer.ts";
import { canonicalize, encodeText } from "./text/bytes.ts";
import { ParseError } from "./text/cursor.ts";
import { Source } from "./text/source.ts";

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const NO_BYTES = new Uint8Array(0);

/** One run of FileCheck. Call `validate`, `load` and `check` in turn, until one of them gives an outcome. */
export class Checker {
  readonly #options: FileCheckOptions;
  readonly #printer: Printer;
  readonly #declarations = new Declarations();
  readonly #implicit: Check[] = [];
  readonly variables = new Variables();
  #checkFile = new Source("", "");
  #steps: readonly Step[] = [];
  /** Set once the input has been checked. */
  result: (Verification & { readonly input: Source }) | undefined;

  constructor(options: FileCheckOptions) {
    this.#options = options;
    this.#printer = new Printer(options.color ?? false);
  }

  validate(): FileCheckOutcome | undefined {
    const faults = validateOptions(this.#options);
    return faults.length > 0 ? this.refuse(faults.join("\n")) : undefined;
  }

  load({ name, bytes }: NamedBytes): FileCheckOutcome | undefined {
    const options = this.#options;
    const file = { name, bytes: toUtf8(bytes) };
    const refusal = this.#refuseLarge(file) ?? this.#define() ?? this.#addImplicitChecks();
    if (refusal) return refusal;
    const source = (this.#checkFile = this.#sourceOf(file));
    try {
      const { steps, unusedPrefixes } = readCheckFile(source, this.#implicit, this.#declarations, options);
      this.#steps = steps;
      return this.#refuseUnused(unusedPrefixes);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.#printError(source, error);
      return this.#finish(error instanceof StrayBracketError ? 1 : 2, () => explainProblem(source, error.problems[0]!));
    }
  }

  /** `command` is quoted in the message about empty input. */
  check(file: NamedBytes, command: readonly string[] = []): FileCheckOutcome {
    const options = this.#options;
    if (file.bytes.length === 0 && !options.allowEmpty) {
      const quoted = command.length > 0 ? `\nFileCheck command line:  ${command.join(" ")}` : "";
      return this.refuse(`FileCheck error: '${file.name}' is empty.${quoted}`);
    }
    try {
      return this.#refuseLarge(file) ?? this.#verify(this.#sourceOf(file));
    } catch (error) {
      if (!(error instanceof CheckLimitError)) throw error;
      this.#printer.diagnose(error.check.source, error.check.start, "error", error.message);
      return this.#finish(2);
    }
  }

  /** Ends the run with a message and exit status 2. */
  refuse(message: string): FileCheckOutcome {
    this.#printer.write(`${encodeText(message)}\n`);
    return this.#finish(2);
  }

  #verify(input: Source): FileCheckOutcome {
    const options = this.#options;
    const verification = verify(this.#steps, input.text, this.variables, options);
    const { findings, firstFailure } = verification;
    this.result = { findings, firstFailure, input };
    printFindings(this.#printer, findings, input, options);
    if (options.dumpInput === "always" || (options.dumpInput === "fail" && firstFailure)) {
      const marks = annotate(findings, input, this.#implicit, options.verbosity > 0);
      dumpInput(this.#printer, input, this.#checkFile, marks, options);
    }
    if (!firstFailure) return this.#finish(0);
    const run = { checkFile: this.#checkFile, steps: this.#steps, input, findings, options };
    return this.#finish(1, () => explainFailure(firstFailure, run));
  }

  #define(): FileCheckOutcome | undefined {
    const { source, problems } = applyDefines(this.#options.defines, this.#declarations, this.variables);
    for (const problem of problems) {
      if (typeof problem === "string") this.#printer.write(problem);
      else this.#printer.diagnose(source, problem.offset, "error", problem.message);
      this.#printer.write("\n");
    }
    return problems.length > 0 ? this.#finish(2) : undefined;
  }

  #addImplicitChecks(): FileCheckOutcome | undefined {
    for (const pattern of this.#options.implicitCheckNot) {
      const { check, error } = compileImplicitCheck(pattern, this.#declarations, this.#options);
      this.#implicit.push(check);
      if (error) this.#printError(check.source, error);
      if (error instanceof StrayBracketError) return this.#finish(1);
    }
    return undefined;
  }

  #printError(source: Source, error: ParseError): void {
    for (const { offset, message } of error.problems) {
      this.#printer.diagnose(source, offset, "error", message);
      if (error instanceof SpacedError) this.#printer.write("\n");
    }
  }

  #refuseUnused(unused: readonly string[]): FileCheckOutcome | undefined {
    const options = this.#options;
    if (this.#implicit.length > 0 && hasDefaultPrefix(options)) return undefined;
    if (unused.length < (options.allowUnusedPrefixes ? options.prefixes.length : 1)) return undefined;
    const list = unused.map((prefix) => `'${prefix}:'`).join(", ");
    return this.refuse(`error: no check strings found with prefix${unused.length > 1 ? "es" : ""} ${list}`);
  }

  #refuseLarge({ name, bytes }: NamedBytes): FileCheckOutcome | undefined {
    if (bytes.length <= LIMITS.fileBytes) return undefined;
    return this.refuse(`FileCheck error: '${name}' is larger than the limit of ${LIMITS.fileBytes / 1e6} MB.`);
  }

  #sourceOf({ name, bytes }: NamedBytes): Source {
    return new Source(encodeText(name), canonicalize(bytes, this.#options.strictWhitespace));
  }

  #finish(exitCode: 0 | 1 | 2, explain: () => Explanation | undefined = () => undefined): FileCheckOutcome {
    return { exitCode, stdout: NO_BYTES, stderr: this.#printer.toBytes(), explain };
  }
}

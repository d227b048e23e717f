import { toUtf8 } from "@tslit/base";
import type { Check } from "./checks/check.ts";
import { CheckFile } from "./checks/check-file.ts";
import { applyDefines } from "./checks/defines.ts";
import { compileImplicitCheck, implicitSource } from "./checks/implicit.ts";
import { openCheckFile } from "./checks/recent-file.ts";
import { explainFailure, explainProblem } from "./explain/explain.ts";
import { LIMITS } from "./limits.ts";
import { usesUndefinedVariable, type Verification } from "./matching/finding.ts";
import { CheckLimitError } from "./matching/searcher.ts";
import { verify } from "./matching/verify.ts";
import type { FileCheckOptions } from "./options/options.ts";
import { unusedPrefixFault, validateOptions } from "./options/validate.ts";
import { PatternParser, StrayBracketError } from "./pattern/parse.ts";
import { Declarations, Variables } from "./variables/variables.ts";
import type { Explanation, FileCheckFault, FileCheckOutcome } from "./program-types.ts";
import { annotate } from "./report/annotations.ts";
import { printDiff } from "./report/diff.ts";
import { dumpInput } from "./report/dump.ts";
import { printFindings, printParseError } from "./report/messages.ts";
import { Printer } from "./report/printer.ts";
import { canonicalize, encodeText } from "./text/bytes.ts";
import { ParseError } from "./text/cursor.ts";
import { SavedSource } from "./text/saved-source.ts";
import { Source } from "./text/source.ts";

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const NO_BYTES = new Uint8Array(0);
/** Up to this size a check file is parsed, and its faults are reported, before any input is waited for. */
const PARSED_AHEAD_BYTES = 128 * 1024;

/** One run of FileCheck. Call `validate`, `load` and `check` in turn, until one of them gives an outcome. */
export class Checker {
  readonly variables = new Variables();
  /** Set once the input has been checked. */
  result: (Verification & { readonly input: Source }) | undefined;
  readonly #options: FileCheckOptions;
  readonly #testName: string;
  readonly #printer: Printer;
  readonly #parser: PatternParser;
  readonly #implicit: Check[] = [];
  #saved: SavedSource | undefined;
  #checkFile: CheckFile | undefined;

  /** `testName` is that of the test that runs FileCheck, as in "suite :: path". */
  constructor(options: FileCheckOptions, testName = "") {
    this.#testName = testName;
    this.#options = options;
    this.#printer = new Printer(options.color ?? false);
    this.#parser = new PatternParser(new Declarations(), options.ignoreCase);
  }

  validate(): FileCheckOutcome | undefined {
    const faults = validateOptions(this.#options);
    return faults.length > 0 ? this.#fail(faults.join("\n")) : undefined;
  }

  load({ name, bytes }: NamedBytes): FileCheckOutcome | undefined {
    const file = { name, bytes: toUtf8(bytes) };
    const refusal = this.#refuseLarge(file) ?? this.#define() ?? this.#addImplicitChecks();
    if (refusal) return refusal;
    const opened = openCheckFile(encodeText(name), file.bytes, this.#options);
    this.#saved = opened.source;
    this.#checkFile = new CheckFile(opened, this.#implicit, this.#parser, this.#options);
    return bytes.length <= PARSED_AHEAD_BYTES ? this.#refuseCheckFile() : undefined;
  }

  /** `command` is quoted in the message about empty input. */
  check(file: NamedBytes, command: readonly string[] = []): FileCheckOutcome {
    if (file.bytes.length === 0 && !this.#options.allowEmpty) {
      const quoted = command.length > 0 ? `\nFileCheck command line:  ${command.join(" ")}` : "";
      return this.refuse(`FileCheck error: '${file.name}' is empty.${quoted}`, "empty-input");
    }
    const refusal = this.#refuseLarge(file);
    if (refusal) return refusal;
    const input = new Source(encodeText(file.name), canonicalize(file.bytes, this.#options.strictWhitespace));
    try {
      const verification = verify(this.#checkFile!, input.text, this.variables, this.#options);
      return this.#refuseCheckFile() ?? this.#report(verification, input);
    } catch (error) {
      if (!(error instanceof CheckLimitError)) throw error;
      this.#printer.diagnose(error.check.source, error.check.start, "error", error.message);
      const problem = { offset: error.check.start, message: error.message };
      const isInFile = error.check.source === this.#checkFile!.source;
      return this.#finish(2, "malformed", () => (isInFile ? explainProblem(this.#saved!, problem) : undefined));
    }
  }

  /** Ends the run because of a file that cannot be used. A fault in the check file goes first. */
  refuse(message: string, fault: FileCheckFault): FileCheckOutcome {
    return this.#refuseCheckFile() ?? this.#fail(message, fault);
  }

  #report({ findings, firstFailure }: Verification, input: Source): FileCheckOutcome {
    const options = this.#options;
    const checkFile = this.#checkFile!.source;
    this.result = { findings, firstFailure, input };
    // A diff cannot say that a variable has no value.
    const isDiff = options.diff && !findings.some(({ kind }) => kind === "invalid");
    if (isDiff) printDiff(this.#printer, findings, input, checkFile);
    else printFindings(this.#printer, findings, input, options);
    if (options.dumpInput === "always" || (options.dumpInput === "fail" && firstFailure && !isDiff)) {
      const marks = annotate(findings, input, this.#implicit, options.verbosity > 0);
      dumpInput(this.#printer, input, checkFile, marks, options);
    }
    if (!firstFailure) return this.#finish(0, undefined);
    const testPath = encodeText(this.#testName.replace(/^.*? :: /, ""));
    return this.#finish(1, usesUndefinedVariable(firstFailure.finding) ? "malformed" : "mismatch", () =>
      explainFailure(firstFailure, { checkFile: this.#saved!, input, findings, options, testPath }),
    );
  }

  #define(): FileCheckOutcome | undefined {
    const { source, problems } = applyDefines(this.#options.defines, this.#parser.declarations, this.variables);
    for (const problem of problems) {
      if (typeof problem === "string") this.#printer.write(problem);
      else this.#printer.diagnose(source, problem.offset, "error", problem.message);
      this.#printer.write("\n");
    }
    return problems.length > 0 ? this.#finish(2, "malformed") : undefined;
  }

  #addImplicitChecks(): FileCheckOutcome | undefined {
    for (const pattern of this.#options.implicitCheckNot) {
      const source = implicitSource(pattern);
      try {
        this.#implicit.push(compileImplicitCheck(source, this.#parser, this.#options));
      } catch (error) {
        // LLVM prints the fault and goes on with part of the pattern, so that the test passes unchecked.
        if (error instanceof ParseError) return this.#refuseParse(source, error);
        throw error;
      }
    }
    return undefined;
  }

  #refuseParse(source: Source, error: ParseError): FileCheckOutcome {
    printParseError(this.#printer, source, error);
    return this.#finish(error instanceof StrayBracketError ? 1 : 2, "malformed", () =>
      source instanceof SavedSource ? explainProblem(source, error.problems[0]!) : undefined,
    );
  }

  #refuseCheckFile(): FileCheckOutcome | undefined {
    if (!this.#checkFile) return undefined;
    const { source } = this.#checkFile;
    const { error, unusedPrefixes } = this.#checkFile.parseToEnd();
    if (error) return this.#refuseParse(source, error);
    const fault = unusedPrefixFault(unusedPrefixes, this.#options);
    return fault ? this.#fail(fault) : undefined;
  }

  #refuseLarge({ name, bytes }: NamedBytes): FileCheckOutcome | undefined {
    if (bytes.length <= LIMITS.fileBytes) return undefined;
    return this.refuse(
      `FileCheck error: '${name}' is larger than the limit of ${LIMITS.fileBytes / 1e6} MB.`,
      "unreadable",
    );
  }

  #fail(message: string, fault: FileCheckFault = "malformed"): FileCheckOutcome {
    this.#printer.write(`${encodeText(message)}\n`);
    return this.#finish(2, fault);
  }

  #finish(
    exitCode: 0 | 1 | 2,
    fault: FileCheckFault | undefined,
    explain: () => Explanation | undefined = () => undefined,
  ): FileCheckOutcome {
    return { exitCode, fault, stdout: NO_BYTES, stderr: this.#printer.toBytes(), explain };
  }
}

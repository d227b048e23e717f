import { isUtf8 } from "node:buffer";
import { fileCheck, type FileCheckOptions, type FileCheckResult } from "@tslit/filecheck";
import { detectEncoding, fromUtf8, toUtf8 } from "@tslit/base";
import { CannotUpdate } from "@tslit/formats";
import type { Revision } from "./block-editor.ts";
import { followsOn, readChecks, type Check } from "./check.ts";
import { Draft } from "./draft.ts";
import { Escaper } from "./escape.ts";
import { layOut, pageOf } from "./layout.ts";
import { linesOf } from "./output.ts";
import { revise } from "./revise.ts";

/** Labels take a pass, and an edit to a capture can break a block that passed. */
const MOST_PASSES = 8;
/** How many bytes FileCheck may read in looking for revisions that were not needed. */
const REVIEW_BYTES = 10e6;

export interface CheckRequest {
  /** The check file, for messages. */
  readonly name: string;
  readonly check: Uint8Array;
  readonly input: Uint8Array;
  readonly options: FileCheckOptions;
  /** Paths that are written as patterns. */
  readonly folders: readonly string[];
  /** Those of the test's other RUN lines, and of these the ones that have already passed. */
  readonly otherPrefixes: readonly string[];
  readonly settledPrefixes: readonly string[];
}

export interface UpdatedChecks {
  readonly check: Buffer;
  /** The prefixes of the directives that were changed or deleted. */
  readonly rewrittenPrefixes: ReadonlySet<string>;
}

/** Edits a check file until it accepts the input. Throws a CannotUpdate if no sound edit does that. */
export function updateChecks(request: CheckRequest): UpdatedChecks {
  const { name, input, options, folders } = request;
  const bytes = toUtf8(request.check);
  const prefixes = ["CHECK", ...options.prefixes, ...options.commentPrefixes, ...request.otherPrefixes];
  const setting = { ...request, escaper: new Escaper({ folders, prefixes, isUnicode: isUtf8(bytes) }) };
  const lines = linesOf(input, options);
  const verify = ({ text }: Draft): FileCheckResult =>
    fileCheck({ ...options, dumpInput: "never", color: false, checkName: name, check: toBuffer(text), input });

  const rewrittenPrefixes = new Set<string>();
  let draft = Draft.of(bytes.toString("latin1"));
  let result = verify(draft);
  if (result.status !== "passed" && lines.every(({ isBlank }) => isBlank))
    throw new CannotUpdate("the output is empty");

  for (let pass = 0; result.status !== "passed"; pass++) {
    const checks = readChecks(draft.text, options);
    requireNothingForbidden(name, checks, result);
    const canGoOn = pass < MOST_PASSES && result.status === "failed";
    const proposed = canGoOn ? revise(checks, lines, result.failures, setting) : [];
    if (proposed.length === 0) throw new CannotUpdate(result.diagnostics.split("\n", 1)[0]!);
    const base = draft;
    const passesWith = (revisions: readonly Revision[]): boolean =>
      verify(apply(base, revisions, options)).status === "passed";
    const needed = withoutNeedless(proposed, passesWith, REVIEW_BYTES / (bytes.length + input.length));
    for (const { check, wording } of needed) if (wording !== check) rewrittenPrefixes.add(check.prefix);
    draft = apply(base, needed, options);
    result = verify(draft);
  }
  return { check: fromUtf8(toBuffer(draft.finish()), detectEncoding(request.check)), rewrittenPrefixes };
}

const toBuffer = (text: string): Buffer => Buffer.from(text, "latin1");

/** Moving the checks round a CHECK-NOT that fails could only hide what it found. */
function requireNothingForbidden(name: string, checks: readonly Check[], { failures }: FileCheckResult): void {
  const forbidding = new Set(checks.filter(({ kind }) => kind === "not").map(({ line }) => line));
  const failure = failures.find(({ line }) => line === undefined || forbidding.has(line));
  if (!failure) return;
  const place = failure.line === undefined ? name : `${name}:${failure.line}`;
  throw new CannotUpdate(`${place}: ${failure.message}, and what a test forbids is never changed`);
}

function apply(draft: Draft, revisions: readonly Revision[], options: FileCheckOptions): Draft {
  const page = pageOf(draft.text, options);
  return draft.edit(new Map(revisions.map((revision) => [revision.check.line, layOut(revision, page)])));
}

/** The alignment goes by lines, and so misjudges some matches, such as repeats within one. FileCheck has the last word. */
function withoutNeedless(
  revisions: readonly Revision[],
  passesWith: (revisions: readonly Revision[]) => boolean,
  mostTries: number,
): readonly Revision[] {
  if (revisions.length < 2 || revisions.length > mostTries || !passesWith(revisions)) return revisions;
  return revisions.reduce((kept, revision) => {
    const others = kept.filter((each) => each !== revision);
    return revision.wording && !followsOn(revision.check) && passesWith(others) ? others : kept;
  }, revisions);
}

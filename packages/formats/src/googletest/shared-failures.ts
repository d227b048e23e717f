import type { Launch } from "./launch.ts";
import { printedFailure, reportedMessage } from "./messages.ts";
import { WHOLE_PROGRAM, type Message } from "./test-program.ts";

/** A failure outside any case: in a suite's SetUpTestSuite or TearDownTestSuite, or in a global environment. */
export interface SharedFailure {
  /** It is known to have come before the cases, so none of them is its cause. */
  readonly isInSetUp: boolean;
  readonly log: string;
  readonly message: Message;
}

/** By the name of the suite, or under WHOLE_PROGRAM. GoogleTest 1.12 names a suite's only in its closing summary. */
export function sharedFailuresOf({ report, progress }: Launch): Map<string, SharedFailure> {
  const reported = typeof report === "string" ? new Map<string, string[]>() : report.sharedFailures;
  const failures = new Map<string, SharedFailure>();
  for (const scope of new Set([...reported.keys(), ...progress.failedSuites])) {
    const { setUp = "", tearDown = "" } = progress.shared.get(scope) ?? {};
    const [inSetUp, inTearDown] = [setUp, tearDown].map((output) => printedFailure(String(output)));
    const listed = reported.get(scope) ?? [];
    const step = describeStep(scope, inSetUp ? "SetUp" : inTearDown && "TearDown");
    const first = listed[0] === undefined ? (inSetUp ?? inTearDown) : reportedMessage(listed[0]);
    const details = (inSetUp ?? inTearDown) ? `${setUp}${tearDown}` : listed.join("\n");
    failures.set(scope, {
      isInSetUp: inSetUp !== undefined,
      log: `${step} failed:\n${details.trim()}\n`,
      message: { place: first?.place, text: `${step} failed${first ? `: ${first.text}` : ""}` },
    });
  }
  return failures;
}

/** Whether the run may hold a shared failure that it did not name, as an old or silenced GoogleTest does not. */
export function mayHideSharedFailure({ progress }: Launch, known: ReadonlyMap<string, SharedFailure>): boolean {
  if (!progress.hasSeenProgressLine) return true;
  return [...progress.shared].some(
    ([scope, { setUp, tearDown }]) => !known.has(scope) && printedFailure(`${setUp}\n${tearDown}`) !== undefined,
  );
}

function describeStep(scope: string, step: "SetUp" | "TearDown" | undefined): string {
  if (scope === WHOLE_PROGRAM) return step ? `A global environment's ${step}` : "A global environment";
  return step ? `${scope}::${step}TestSuite` : `${scope}::SetUpTestSuite or TearDownTestSuite`;
}

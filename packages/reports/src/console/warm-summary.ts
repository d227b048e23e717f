import type { ProgramLaunches } from "@tslit/core";

/** `auto` meets every program of a suite, and a suite may make one for each test. */
const MOST_REASONS = 20;

/** Which programs ran warm and how often; and if `isVerbose`, why other launches did not. */
export function warmSummary(programs: readonly ProgramLaunches[], isVerbose: boolean): string {
  if (programs.length === 0) return "\nRan warm: nothing, because no RUN line launched a program directly\n";
  const served = programs.filter(({ warm }) => warm > 0).map(({ program, warm }) => `${program} ${times(warm)}`);
  const nothing = isVerbose ? "nothing" : "nothing (-v says why)";
  const cold = programs
    .flatMap(({ program, cold }) => cold.map((entry) => ({ program, ...entry })))
    // A name that matched nothing comes first.
    .sort((left, right) => Number(right.count === 0) - Number(left.count === 0) || right.count - left.count);
  const reasons = cold
    .slice(0, MOST_REASONS)
    .map(
      ({ program, count, reason }) => `Not warm: ${program}${count > 0 ? ` ${times(count)}` : ""}, because ${reason}\n`,
    );
  if (cold.length > MOST_REASONS)
    reasons.push(`Not warm: ${cold.length - MOST_REASONS} more, each launched less often\n`);
  return `\nRan warm: ${served.join(", ") || nothing}\n${isVerbose ? reasons.join("") : ""}`;
}

function times(count: number): string {
  return count === 1 ? "1 time" : `${count} times`;
}

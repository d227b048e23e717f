// How both shells word the faults that no status shows, and that would let a broken test pass.

export function describeFailedCd(command: string, reason: string): string {
  return `'${command}' failed: ${reason}; the test ends here, since what follows would run in the wrong folder`;
}

export function describeMissingOperand(command: string, file: string): string {
  return `'${command}' failed because ${file} does not exist, and not because the files differ`;
}

export function describeUncheckedJob(job: string): string {
  return `${job}, and no 'wait' checked it`;
}

export function describeUnfinishedCheck(name: string): string {
  return `${name} was still running in a background job, so it checked nothing; add a 'wait', or remove the '&'`;
}

export function describeUnreadFile(command: string, file: string): string {
  return `'${command}' failed because ${file} does not exist, and not because nothing matched`;
}

/** What grep says of a file that is not there. */
export const GREP_LACKS_FILE = /^\S*grep: (.*): No such file or directory$/m;

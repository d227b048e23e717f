// Ratcliff and Obershelp's method, which lit's diff uses too, so the hunks are the same: take the longest run of
// lines that both sides share, and do the same before it and after it.

/** From `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Lines on the left that give way to lines on the right. One of the spans may be empty. */
export interface Change {
  readonly left: Span;
  readonly right: Span;
}

interface SharedRun {
  left: number;
  right: number;
  length: number;
}

/** In a file of this many lines, a line that makes up over a hundredth of it never starts a run. */
const LONG_FILE_LINES = 200;
/** After this many steps, what is left is reported as it stands. That is still a true diff, only a longer one. */
const MAX_STEPS = 50_000_000;

export function findChanges(left: readonly string[], right: readonly string[]): Change[] {
  const finder = new RunFinder(left, right);
  const changes: Change[] = [];
  const pending: Change[] = [{ left: { start: 0, end: left.length }, right: { start: 0, end: right.length } }];
  for (let region = pending.pop(); region !== undefined; region = pending.pop()) {
    if (region.left.start === region.left.end && region.right.start === region.right.end) continue;
    const run = finder.longestIn(region);
    if (run.length === 0) changes.push(region);
    else pending.push(after(run, region), before(run, region));
  }
  return changes;
}

function before(run: SharedRun, { left, right }: Change): Change {
  return { left: { start: left.start, end: run.left }, right: { start: right.start, end: run.right } };
}

function after(run: SharedRun, { left, right }: Change): Change {
  return {
    left: { start: run.left + run.length, end: left.end },
    right: { start: run.right + run.length, end: right.end },
  };
}

class RunFinder {
  /** For each line on the left, where it is on the right. */
  private readonly places: (readonly number[])[];
  /** For each diagonal (right minus left), the length of its latest run and the visit at which that run ended. */
  private readonly runLengths: Int32Array;
  private readonly runVisits: Int32Array;
  private visit = 0;
  private steps = 0;

  constructor(
    private readonly left: readonly string[],
    private readonly right: readonly string[],
  ) {
    const byText = new Map<string, number[]>();
    right.forEach((line, index) => byText.get(line)?.push(index) ?? byText.set(line, [index]));
    const maxPlaces = right.length < LONG_FILE_LINES ? Infinity : Math.floor(right.length / 100) + 1;
    this.places = left.map((line) => byText.get(line) ?? []).map((places) => (places.length > maxPlaces ? [] : places));
    this.runLengths = new Int32Array(left.length + right.length);
    this.runVisits = new Int32Array(left.length + right.length);
  }

  /** Of runs that are equally long, the earliest. */
  longestIn({ left, right }: Change): SharedRun {
    let best: SharedRun = { left: left.start, right: right.start, length: 0 };
    // A gap, so that no run carries over from the last region.
    this.visit++;
    for (let line = left.start; line < left.end && this.steps < MAX_STEPS; line++) {
      const visit = ++this.visit;
      this.steps += 1 + this.places[line]!.length;
      for (const place of this.places[line]!) {
        if (place < right.start || place >= right.end) continue;
        const diagonal = place - line + this.left.length;
        const length = this.runVisits[diagonal] === visit - 1 ? this.runLengths[diagonal]! + 1 : 1;
        this.runLengths[diagonal] = length;
        this.runVisits[diagonal] = visit;
        if (length > best.length) best = { left: line - length + 1, right: place - length + 1, length };
      }
    }
    return this.widen(best, { left, right });
  }

  /** Takes in the common lines on either side that were too frequent to be looked up. */
  private widen(run: SharedRun, { left, right }: Change): SharedRun {
    const isShared = (offset: number): boolean => {
      const [line, place] = [run.left + offset, run.right + offset];
      const isInside = line >= left.start && line < left.end && place >= right.start && place < right.end;
      return isInside && this.left[line] === this.right[place];
    };
    let [first, end] = [0, run.length];
    while (isShared(first - 1)) first--;
    while (isShared(end)) end++;
    return { left: run.left + first, right: run.right + first, length: end - first };
  }
}

/** The Levenshtein distance, or `ceiling` if it is that much or more. Takes time in proportion to length × ceiling. */
export function editDistance(first: string, second: string, ceiling: number): number {
  if (Math.abs(first.length - second.length) >= ceiling) return ceiling;
  const row: number[] = [];
  for (let column = 0; column <= second.length; column++) row.push(column);
  for (let line = 1; line <= first.length; line++) {
    const code = first.charCodeAt(line - 1);
    const from = Math.max(1, line - ceiling);
    const to = Math.min(second.length, line + ceiling);
    let diagonal = row[from - 1]!;
    let least = (row[from - 1] = line);
    for (let column = from; column <= to; column++) {
      const above = row[column]!;
      const replaced = code === second.charCodeAt(column - 1) ? diagonal : diagonal + 1;
      least = Math.min(least, (row[column] = Math.min(replaced, above + 1, row[column - 1]! + 1)));
      diagonal = above;
    }
    if (least >= ceiling) return ceiling;
  }
  return Math.min(row[second.length]!, ceiling);
}

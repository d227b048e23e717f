/** By code unit and not by locale, so that every machine agrees. */
export function compareNames(left: { readonly name: string }, right: { readonly name: string }): number {
  return left.name > right.name ? 1 : left.name < right.name ? -1 : 0;
}

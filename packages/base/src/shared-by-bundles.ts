/** The one object of this name in the thread. A starter and the bundles of its installation each have their own modules. */
export function sharedByBundles<State extends object>(name: string): Partial<State> {
  const key = Symbol.for(`tslit ${name} ${TSLIT_DIST_DIRECTORY}`);
  return ((globalThis as Record<symbol, Partial<State> | undefined>)[key] ??= {});
}

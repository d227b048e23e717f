const MANY_TESTS = 20_000;

/**
 * V8 lets a heap grow to four times what is in use before it collects, which in a large run is most of the memory.
 * A small run is left alone, because a changed flag makes V8 refuse its code caches.
 */
export function keepHeapSmall(testCount: number): void {
  if (testCount >= MANY_TESTS) process.getBuiltinModule("node:v8").setFlagsFromString("--heap-growing-percent=30");
}

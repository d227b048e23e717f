/** While this thread waits for another's messages, it must not stay long in the kernel, where it would not see them. */
export const awaitedThreads = { count: 0 };

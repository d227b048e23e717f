const CONTROL_C = "\x03";

/** Calls the action of each key that is typed, or piped in. Returns what gives the terminal back. */
export function listenForKeys(actions: Readonly<Record<string, () => void>>): () => void {
  const { stdin } = process;
  const onData = (keys: Buffer): void => {
    for (const key of keys.toString().toLowerCase()) {
      // In raw mode the terminal no longer turns Ctrl-C into a signal.
      if (key === CONTROL_C) process.kill(process.pid, "SIGINT");
      else actions[key]?.();
    }
  };
  if (stdin.isTTY) stdin.setRawMode(true);
  // A terminal that hangs up also sends SIGHUP, which ends the session.
  stdin.on("data", onData).on("error", () => undefined);
  return () => {
    stdin.off("data", onData).pause();
    if (stdin.isTTY) stdin.setRawMode(false);
  };
}

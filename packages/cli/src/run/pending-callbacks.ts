import { sleep } from "@tslit/base";

const MOST_WAIT_MS = 1000;
const CHECK_MS = 5;
/** Node's names for what will call back once and be done: a timer, or a call to the file system or the network. */
const ONE_OFF = /^(Timeout|Immediate|FSReq.*|.*Req(Wrap)?|ConnectWrap)$/;

/**
 * A format may start something and not wait for it. If that goes on to throw, the run must hear of it before it
 * reports. Gives a function that waits, for a second at most, for what has been started since this call.
 */
export function trackPendingCallbacks(): () => Promise<void> {
  const before = pendingCount();
  return async () => {
    const deadlineMs = performance.now() + MOST_WAIT_MS;
    // Node tells of a rejection that nobody handles only between turns of its event loop.
    await new Promise((resolve) => setImmediate(resolve));
    while (pendingCount() > before && performance.now() < deadlineMs) await sleep(CHECK_MS);
  };
}

function pendingCount(): number {
  return process.getActiveResourcesInfo().filter((name) => ONE_OFF.test(name)).length;
}

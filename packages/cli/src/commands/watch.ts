import { diagnoseTo, type Discovery, type Suite } from "@tslit/core";
import { describeError, UserError } from "@tslit/base";
import { EXIT_STATUS, statusOfStop } from "../exit-status.ts";
import { runOptionsOf } from "../options/run-options.ts";
import { Broadcast } from "../output/broadcast.ts";
import { createConsole, createReporters } from "../output/reporters.ts";
import { withOrderlyStops } from "../process/interruptions.ts";
import { withTests } from "../run/find-tests.ts";
import { resolveOptions } from "../run/options.ts";
import { createModuleLoader } from "../run/run.ts";
import { runTests } from "../run/run-tests.ts";
import { StopSwitch } from "../run/stop-switch.ts";
import { FileWatcher } from "../watch/file-watcher.ts";
import { listenForKeys } from "../watch/keys.ts";
import { isOwnOutput } from "../watch/own-output.ts";
import { Requests, type Request } from "../watch/requests.ts";
import { WatchSession } from "../watch/session.ts";
import type { Invocation } from "./command.ts";

export async function watchCommand(invocation: Invocation): Promise<number> {
  const { env, terminal } = invocation;
  const screen = createConsole(invocation);
  const diagnose = diagnoseTo(screen);
  const options = resolveOptions(runOptionsOf(invocation, env, screen), { recordPrograms: true });
  const stops = new StopSwitch();
  const requests = new Requests();
  const watcher = new FileWatcher(
    (file, isNew) => void (isOwnOutput(file, invocation) || requests.changed(file, isNew)),
    (error) => diagnose("warning", `some changes will be missed: ${describeError(error)}`),
  );
  const session = new WatchSession(options, watcher);

  const prompt = (): void => {
    const { failing, passedOver } = session;
    const count = failing.size > 0 ? `${failing.size} failing` : "None failing";
    const state = passedOver ? `${passedOver} changes during each run, so the results may be out of date` : count;
    if (!stops.reason) terminal.stdout.write(`\n${state}. Watching for changes: a runs all, f the failed, q quits.\n`);
  };
  // Discovery runs again each time, since the change may be a new test or a config.
  const serve = async (request: Request, discovery: Discovery): Promise<void> => {
    const failingBefore = session.failing.size;
    await session.follow(discovery);
    const tests = session.testsFor(request, discovery);
    if (tests.length > 0) {
      const wholeSuites = request.kind === "all" ? discovery.wholeSuites : new Set<Suite>();
      const { emit } = new Broadcast(createConsole(invocation), await createReporters(invocation));
      await session.learn(
        tests,
        await runTests({ ...discovery, tests, wholeSuites }, options, emit, stops, [session.wrapper]),
      );
    }
    const hasNews = session.failing.size !== failingBefore || session.passedOver !== undefined;
    if (tests.length > 0 || request.kind !== "changed" || hasNews) prompt();
  };

  // A stop does not wait for discovery, which may be waiting for a program. The exit ends that program.
  let abandonDiscovery: (() => void) | undefined;
  stops.onStop = () => {
    requests.close();
    abandonDiscovery?.();
  };
  const discoverAndServe = (request: Request): Promise<void> =>
    new Promise((resolve, reject) => {
      abandonDiscovery = resolve;
      withTests(options, createModuleLoader(), screen, async (discovery) => {
        abandonDiscovery = undefined;
        if (!stops.reason) await serve(request, discovery);
      }).then(resolve, reject);
    });

  let hasQuit = false;
  const quit = (): void => {
    hasQuit = true;
    stops.stop("aborted");
  };
  const releaseKeys = listenForKeys({ a: () => requests.ask("all"), f: () => requests.ask("failed"), q: quit });
  try {
    await withOrderlyStops(stops, terminal, screen, async () => {
      await discoverAndServe({ kind: "all" });
      for (let request: Request | undefined; (request = await requests.next());) {
        try {
          await discoverAndServe(request);
        } catch (error) {
          if (!(error instanceof UserError)) throw error;
          diagnose("error", error.message);
          prompt();
        }
      }
    });
  } finally {
    releaseKeys();
    await watcher.close();
  }
  return (
    (!hasQuit && statusOfStop(stops.reason)) ||
    (session.failing.size > 0 ? EXIT_STATUS.testFailed : EXIT_STATUS.success)
  );
}

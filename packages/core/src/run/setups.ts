import type { Setup, TearDown } from "../config-values.ts";
import type { Config, ResolvedConfig, Suite, Test } from "../model.ts";
import { describeException } from "../results/exception.ts";

/** How long a stopped run waits for each `setup` or tear-down, and how long after a second signal. */
const GRACE_MS = 10_000;
const HURRIED_GRACE_MS = 1000;

/** The one call of a config's `setup`. */
interface SetupCall {
  readonly suite: Suite;
  readonly config: Readonly<Config>;
  ended?: Promise<void>;
  /** Set once it has succeeded: the variables that it was given, and those that it left. */
  variables?: readonly [before: Readonly<Variables>, after: Readonly<Variables>];
  tearDown?: TearDown;
}

type Variables = Record<string, string>;

/** Calls each config's `setup` when a test first needs it, and the tear-downs in the opposite order. */
export class Setups {
  readonly #byConfig = new Map<ResolvedConfig, readonly SetupCall[]>();
  readonly #known: SetupCall[] = [];
  readonly #started: SetupCall[] = [];
  #stopping: AbortController | undefined;
  #graceMs: number | undefined;
  #onStop: (() => void) | undefined;

  isPending(test: Test): boolean {
    return this.#callsOf(test).some((call) => call.variables === undefined);
  }

  /** Rejects, for each of its tests, with what a `setup` threw. */
  async run(test: Test): Promise<void> {
    const calls = this.#callsOf(test);
    for (const [index, call] of calls.entries()) {
      if (this.#stopping?.signal.aborted) return;
      await (call.ended ??= this.#start(call, calls.slice(0, index)));
    }
  }

  /** Changes the variables in place. */
  addVariables(test: Test, environment: Variables): void {
    for (const call of this.#callsOf(test)) applyChanges(call, environment);
  }

  /** `isUrgent` limits the wait for the configs' functions, and `hurry` makes it short. */
  stop(isUrgent: boolean, hurry: boolean): void {
    this.#stopping?.abort();
    if (isUrgent) this.#graceMs = hurry ? HURRIED_GRACE_MS : GRACE_MS;
    this.#onStop?.();
  }

  /** Gives a message for each that failed. */
  async tearDown(): Promise<string[]> {
    const errors: string[] = [];
    for (let call: SetupCall | undefined; (call = this.#started.at(-1));) {
      let step = "setup()";
      try {
        await this.#withinGrace(call.ended!.catch(() => undefined));
        step = "the tear-down of setup()";
        await this.#withinGrace(takeTearDown(call)?.());
      } catch (error) {
        errors.push(`${call.suite.configPath}: ${step} failed: ${describeException(error)}`);
      }
      this.#started.pop();
    }
    process.off("exit", this.#onExit);
    return errors;
  }

  async #start(call: SetupCall, outer: readonly SetupCall[]): Promise<void> {
    if (this.#started.push(call) === 1) process.on("exit", this.#onExit);
    const before = { ...call.config.environment };
    for (const earlier of outer) applyChanges(earlier, before);
    const environment = { ...before };
    const { signal } = (this.#stopping ??= new AbortController());
    const tearDown = await (call.config.setup as Setup)({ environment, signal });
    if (typeof tearDown === "function") call.tearDown = tearDown;
    call.variables = [before, environment];
  }

  /** The user's code has ended the process, so only what a tear-down does at once can be done. */
  readonly #onExit = (): void => {
    for (const call of this.#started.toReversed()) void takeTearDown(call)?.();
  };

  async #withinGrace(work: unknown): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const tooLate = new Promise((_, reject) => {
      this.#onStop = () => {
        clearTimeout(timer);
        if (this.#graceMs)
          timer = setTimeout(reject, this.#graceMs, { message: "the run was stopped before it ended" });
      };
      this.#onStop();
    });
    await Promise.race([work, tooLate]).finally(() => clearTimeout(timer));
    this.#onStop = undefined;
  }

  /** The outermost first. A local config starts as a copy of its parent, whose `setup` is not its own. */
  #callsOf({ config: own, suite }: Test): readonly SetupCall[] {
    const known = this.#byConfig.get(own);
    if (known) return known;
    const calls: SetupCall[] = [];
    for (let config: Readonly<Config> | undefined = own; config; config = config.parent) {
      if (config.setup && config.setup !== config.parent?.setup) calls.unshift(this.#callOf(suite, config));
    }
    this.#byConfig.set(own, calls);
    return calls;
  }

  /** A format may give a test a copy of its folder's config, so a config is known by its place. */
  #callOf(suite: Suite, config: Readonly<Config>): SetupCall {
    const { setup, parent } = config;
    let call = this.#known.find(
      (each) => each.suite === suite && each.config.setup === setup && each.config.parent === parent,
    );
    if (!call) this.#known.push((call = { suite, config }));
    return call;
  }
}

function takeTearDown(call: SetupCall): TearDown | undefined {
  const { tearDown } = call;
  call.tearDown = undefined;
  return tearDown;
}

/** What `setup` added to a variable, such as PATH, is added to the value that a config further down has given it. */
function applyChanges({ variables: [before, after] = [{}, {}] }: SetupCall, environment: Variables): void {
  for (const name of Object.keys({ ...before, ...after })) {
    const [old, value] = [before[name], after[name]];
    if (value === old) continue;
    if (value === undefined) Reflect.deleteProperty(environment, name);
    else environment[name] = old ? String(value).replace(old, () => environment[name] ?? old) : String(value);
  }
}

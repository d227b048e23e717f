import { describeException, type Reporter, type RunEvent } from "@tslit/core";
import { UserError } from "@tslit/base";

/** Sends events to every reporter. One that fails is reported once and dropped, and costs the others nothing. */
export class Broadcast {
  hadError = false;
  readonly #screen: Reporter;
  readonly #others: Set<Reporter>;

  constructor(screen: Reporter, others: readonly Reporter[]) {
    this.#screen = screen;
    this.#others = new Set(others);
  }

  readonly emit: Reporter = (event) => {
    if (event.type === "diagnostic" && event.level === "error") this.hadError = true;
    if (event.type === "run-end") return this.#end(event);
    void this.#screen(event);
    for (const reporter of this.#others) void this.#send(reporter, event);
  };

  async #end(event: RunEvent): Promise<void> {
    // The files come first: the screen may be a pipe that nobody reads.
    for (const reporter of this.#others) await this.#send(reporter, event);
    await this.#screen(event);
  }

  #send(reporter: Reporter, event: RunEvent): void | Promise<void> {
    const drop = (error: unknown): void => {
      if (!this.#others.delete(reporter)) return;
      const message = error instanceof UserError ? error.message : `a reporter failed: ${describeException(error)}`;
      void this.emit({ type: "diagnostic", level: "error", message });
    };
    try {
      const result = reporter(event);
      return result instanceof Promise ? result.catch(drop) : undefined;
    } catch (error) {
      drop(error);
    }
  }
}

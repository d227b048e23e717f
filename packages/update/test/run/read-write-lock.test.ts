import { ReadWriteLock } from "../../src/run/read-write-lock.ts";

const settle = () => new Promise((resolve) => setImmediate(resolve));

function stage() {
  const lock = new ReadWriteLock();
  const started = [];
  function ask(name, mode) {
    const controller = new AbortController();
    let finish;
    const work = () => new Promise((resolve) => started.push(name) && (finish = resolve));
    const result = lock.take(
      mode,
      { test: {}, context: { whileClockStops: (wait) => wait(), signal: controller.signal } },
      work,
    );
    return { result, finish: () => (finish(name), settle()), stop: () => (controller.abort(), settle()) };
  }
  return { started, ask };
}

test("a test that is updated waits for those that run, and holds up those that come later", async () => {
  const { started, ask } = stage();
  const [first, second, updated] = [ask("a", "shared"), ask("b", "shared"), ask("c", "alone")];
  ask("d", "shared");
  await first.finish();
  expect(started).toEqual(["a", "b"]);
  await second.finish();
  expect(started).toEqual(["a", "b", "c"]);
  await updated.finish();
  expect(started).toEqual(["a", "b", "c", "d"]);
});

test("a stopped test gives up the lock, whether it waits or never returns", async () => {
  const { started, ask } = stage();
  const [stuck, waiting] = [ask("a", "shared"), ask("b", "alone"), ask("c", "alone")];
  await waiting.stop();
  expect(await waiting.result).toBeUndefined();
  await stuck.stop();
  expect(started).toEqual(["a", "c"]);
});

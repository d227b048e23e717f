import fc from "fast-check";
import { Capture } from "../../src/io/capture.ts";

test("keeps everything within the limit, and else the head and the tail, however it is cut into chunks", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.string()), async (chunks) => {
      const capture = new Capture(16);
      for (const chunk of chunks) await capture.write(Buffer.from(chunk));
      const all = chunks.join("");
      const cut = `${all.slice(0, 8)}\n[... ${all.length - 16} bytes of output were cut here ...]\n${all.slice(-8)}`;
      expect(capture.text()).toBe(all.length <= 16 ? all : cut);
    }),
    { seed: 1 },
  );
});

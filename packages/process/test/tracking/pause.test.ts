import { spawn } from "node:child_process";
import { once } from "node:events";
import { until } from "../../../shell/support/scripts.ts";
import { killProcesses } from "../../src/tracking/orphans.ts";
import { pauseProcesses } from "../../src/tracking/pause.ts";
import { readProcess } from "../../src/system/process-table.ts";

(process.platform === "linux" ? test : test.skip)(
  "a pause reaches grandchildren, and leaves stopped what was",
  async () => {
    const script = "setsid sleep 1000 & away=$!; sleep 1000 & kill -STOP $!; echo $away $!; wait";
    const child = spawn("sh", ["-c", script], { detached: true });
    const [away, stopped] = String((await once(child.stdout, "data"))[0])
      .split(" ")
      .map(Number);
    const states = () => [child.pid, away, stopped].map((pid) => readProcess(pid).isStopped).join();
    try {
      await until(() => states() === "false,false,true");
      const resume = pauseProcesses();
      await until(() => states() === "true,true,true").finally(resume);
      expect(states()).toBe("false,false,true");
    } finally {
      killProcesses({ groups: [child.pid] });
    }
  },
);

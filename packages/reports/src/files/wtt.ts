// The log of Windows Test Technology, which Windows' test labs collect. Times are whole seconds since BaseTime.
import type { RunRecord, TestResult } from "@tslit/core";
import { inTreeOrder } from "../runs/tree-order.ts";
import { hasVerdict } from "../runs/stored-run.ts";
import { attributes } from "./xml.ts";

type Values = Readonly<Record<string, string | number>>;

/** The context of what is said about the whole run. */
const ROOT_CONTEXT = "1";
const NOT_APPLICABLE = "reported as Pass (not applicable).";

/** The contents of --wtt-output, in UTF-16 with a byte-order mark. */
export function wttReport(record: RunRecord): Uint8Array {
  return Buffer.concat([...pieces(record)].map((piece) => Buffer.from(piece, "utf16le")));
}

function* pieces({ results, elapsedSeconds, startedAtMs = 0 }: RunRecord): Iterable<string> {
  const source = { Machine: process.env.COMPUTERNAME ?? "", ProcessName: "lit", ProcessID: process.pid, ThreadID: 0 };
  yield '\ufeff<?xml version="1.0" encoding="utf-16"?>\n<WTT-Logger>\n';
  yield `<RTI${attributes({ ID: "", ...source, BaseTime: baseTime(new Date(startedAtMs)), Frequency: 1 })} />\n`;
  yield `<CTX${attributes({ ID: ROOT_CONTEXT, Current: "WTTLOG", Parent: "ROOT" })} />\n`;
  const executed = inTreeOrder(results.filter(hasVerdict));
  for (const result of executed) yield* testEntries(result);

  for (const UserText of remarks(results)) yield entry("Msg", { UserText }, elapsedSeconds, ROOT_CONTEXT);
  const Failed = executed.filter(({ code }) => code.isFailure).length;
  const totals = {
    Total: executed.length,
    Passed: executed.length - Failed,
    Failed,
    Blocked: 0,
    Warned: 0,
    Skipped: 0,
  };
  yield entry("PFRollup", totals, elapsedSeconds, ROOT_CONTEXT);
  yield "</WTT-Logger>\n";
}

function* testEntries({ name, code, output, startSeconds = 0, elapsedSeconds = 0 }: TestResult): Iterable<string> {
  const endSeconds = startSeconds + elapsedSeconds;
  const log = code.name === "UNSUPPORTED" ? `UNSUPPORTED on this device; ${NOT_APPLICABLE}` : output;
  const UserText = log.replace(/\r?\n/g, " ").trim();
  yield `<CTX${attributes({ ID: "", Current: name, Parent: "WTTLOG" })} />\n`;
  yield entry("StartTest", { Title: name, TUID: "" }, startSeconds);
  if (UserText !== "") yield entry(code.isFailure ? "Error" : "Msg", { UserText }, endSeconds);
  yield entry("EndTest", { Title: name, TUID: "", Result: code.isFailure ? "Fail" : "Pass", Repro: "" }, endSeconds);
}

/** The format has only Pass and Fail, so these say what the totals do not. */
function* remarks(results: readonly TestResult[]): Iterable<string> {
  const count = (name: string): number => results.filter(({ code }) => code.name === name).length;
  const [unsupported, excluded, skipped] = [count("UNSUPPORTED"), count("EXCLUDED"), count("SKIPPED")];
  if (unsupported > 0) yield `${unsupported} test(s) were UNSUPPORTED on this device and ${NOT_APPLICABLE}`;
  const kinds = [excluded && `${excluded} excluded`, skipped && `${skipped} skipped`].filter(Boolean).join(", ");
  if (kinds) yield `${excluded + skipped} test(s) were not run (${kinds}) and are omitted from the pass/fail results.`;
}

function entry(tag: string, values: Values, seconds: number, context = ""): string {
  const ticks = Math.floor(seconds);
  const start = `<${tag}${attributes({ ...values, CA: ticks, LA: ticks })}>`;
  return `${start}\n<rti id="" />\n<ctx id="${context}" />\n</${tag}>\n`;
}

function baseTime(date: Date): string {
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()];
  const time = [date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds()];
  return `${day.join(":")} ${time.join(":")}`;
}

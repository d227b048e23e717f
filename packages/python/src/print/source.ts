import { isPlainObject } from "../settings/data.ts";

/** TypeScript that stands for a value, to be written as it is. */
export class Code {
  constructor(readonly text: string) {}
}

const LINE_WIDTH = 100;

/** An expression for `value`, or undefined if it holds a function, an instance of a class or itself. */
export function sourceOf(value: unknown, indent = "", ancestors: readonly unknown[] = []): string | undefined {
  if (value instanceof Code) return value.text;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function" || typeof value === "symbol" || ancestors.includes(value)) return undefined;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null || value instanceof RegExp) return String(value);
  const inner = (item: unknown): string | undefined => sourceOf(item, `${indent}  `, [...ancestors, value]);
  if (Array.isArray(value)) return enclose("[", value.map(inner), "]", indent);
  if (value instanceof Set) return enclose("new Set([", [...value].map(inner), "])", indent);
  if (!isPlainObject(value)) return undefined;
  const entries = Object.entries(value).map(([key, item]) => {
    const source = inner(item);
    return source && `${keyOf(key)}: ${source}`;
  });
  return entries.length === 0 ? "{}" : enclose("{ ", entries, " }", indent);
}

/** `object.key`, or `object["key"]` where that is needed. */
export function memberOf(object: string, key: string): string {
  return keyOf(key) === key ? `${object}.${key}` : `${object}[${JSON.stringify(key)}]`;
}

/** Text that cannot end the comment that it is put in. */
export function commentText(text: string): string {
  return text.replace(/[\r\n\u2028\u2029]/g, " ");
}

function keyOf(key: string): string {
  if (key === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

function enclose(open: string, items: (string | undefined)[], close: string, indent: string): string | undefined {
  if (items.includes(undefined)) return undefined;
  const line = open + items.join(", ") + close;
  if (indent.length + line.length <= LINE_WIDTH && !line.includes("\n")) return line;
  return `${open.trim()}\n${items.map((item) => `${indent}  ${item},\n`).join("")}${indent}${close.trim()}`;
}

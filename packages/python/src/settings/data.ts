import type { WireData } from "../protocol/wire.ts";

const MAX_DEPTH = 20;

/** Undefined for a value that is not plain data all the way down. */
export function encodeData(value: unknown, ancestors: readonly unknown[] = []): WireData | undefined {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : undefined;
  if (typeof value !== "object" || ancestors.length >= MAX_DEPTH || ancestors.includes(value)) return undefined;
  const isList = Array.isArray(value) || value instanceof Set;
  if (!isList && !isPlainObject(value)) return undefined;
  const items = (isList ? [...value] : Object.values(value)).map((item) => encodeData(item, [...ancestors, value]));
  if (!items.every((item) => item !== undefined)) return undefined;
  if (isList) return Array.isArray(value) ? items : { set: items };
  return { dict: Object.fromEntries(Object.keys(value).map((key, index) => [key, items[index]!])) };
}

export function decodeData(value: WireData): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(decodeData);
  if ("set" in value) return new Set(value.set.map(decodeData));
  return Object.fromEntries(Object.entries(value.dict).map(([key, item]) => [key, decodeData(item)]));
}

export function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

#!/usr/bin/env node
import { text } from "node:stream/consumers";

const width = Number(process.argv[2]);
if (!Number.isInteger(width)) {
  console.error("usage: shorten WIDTH");
  process.exit(2);
}
console.log((await text(process.stdin)).trimEnd().slice(0, width));

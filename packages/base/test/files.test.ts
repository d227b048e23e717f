import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { project, readFile } from "../../e2e/support/project.ts";
import {
  assertWritable,
  detectEncoding,
  fromUtf8,
  readTextFile,
  removeTree,
  toUtf8,
  which,
  writeFileAtomically,
} from "../src/index.ts";

describe("text", () => {
  test("survives every encoding, there and back", () => {
    const encodings = fc.constantFrom("utf-8-bom", "utf-16le", "utf-16be");
    const survives = (text, encoding) => {
      const saved = fromUtf8(Buffer.from(text), encoding);
      expect([detectEncoding(saved), toUtf8(saved).toString()]).toEqual([encoding, text]);
    };
    fc.assert(fc.property(fc.string({ unit: "binary" }), encodings, survives), { seed: 1 });
  });

  test("keeps Latin-1 bytes", () => {
    expect([...toUtf8(Buffer.from("caf\xe9", "latin1"))]).toEqual([0x63, 0x61, 0x66, 0xe9]);
  });
});

describe("an atomic write", () => {
  test("that fails leaves the old file and nothing else", () => {
    const folder = project({ report: "old" });
    function* pieces() {
      yield "x".repeat(100_000);
      throw new Error("midway");
    }
    expect(() => writeFileAtomically(path.join(folder, "report"), pieces())).toThrow("midway");
    expect([fs.readdirSync(folder), readFile(folder, "report")]).toEqual([["report"], "old"]);
  });

  test("goes through a link and keeps the mode", () => {
    const folder = project({ real: "#!old" });
    fs.symlinkSync("real", path.join(folder, "link"));
    writeFileAtomically(path.join(folder, "link"), ["a", "b"]);
    expect([readFile(folder, "real"), fs.statSync(path.join(folder, "real")).mode & 0o100]).toEqual(["ab", 0o100]);
  });

  test("goes through a link to a file that is not there yet", () => {
    const folder = project();
    fs.symlinkSync("real", path.join(folder, "link"));
    writeFileAtomically(path.join(folder, "link"), "new");
    expect([fs.readlinkSync(path.join(folder, "link")), readFile(folder, "real")]).toEqual(["real", "new"]);
  });

  test("is refused beforehand for a folder, or in one that is missing", () => {
    const folder = project();
    expect(() => assertWritable(folder)).toThrow("EISDIR");
    expect(() => assertWritable(path.join(folder, "no/report"))).toThrow("ENOENT");
    assertWritable(path.join(folder, "report"));
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});

test("removing a tree leaves what its links point to", () => {
  const folder = project({ "kept/file": "", "tree/locked/file": "" });
  fs.symlinkSync("../kept", path.join(folder, "tree/link"));
  fs.chmodSync(path.join(folder, "tree/locked"), 0o500);
  removeTree(path.join(folder, "tree"));
  expect(fs.readdirSync(folder, { recursive: true }).sort()).toEqual(["kept", "kept/file"]);
});

test("which passes over folders and files that cannot be run", () => {
  const folder = project({ "a/tool/x": "", "b/tool": "text", "c/tool": "#!/bin/sh" });
  expect(which("tool", "a:b:c", folder)).toBe(path.join(folder, "c/tool"));
  expect(which("tool", "a:b", folder)).toBeUndefined();
});

test("a line that is not UTF-8 leaves the other lines alone", () => {
  const folder = project({ text: Buffer.concat([Buffer.from("größe\n", "latin1"), Buffer.from("größe €\n")]) });
  expect(readTextFile(path.join(folder, "text")).split("\n")[1]).toBe("größe €");
});

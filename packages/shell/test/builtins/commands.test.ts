import fs from "node:fs";
import { project } from "../../../e2e/support/project.ts";
import { runHere } from "../../support/scripts.ts";

const bytesOf = async (line, files) => fs.readFileSync(`${(await runHere(line, { files })).cwd}/out`, "latin1");

test.each([
  [String.raw`echo -n -e 'a\tb\101\xff\q' c > out`, "a\tbA\xff\\q c"],
  ["echo -ne a > out", "-ne a\n"],
  [String.raw`echo -ne 'a\0101\e\cb' | cat > out`, "aA\x1b"],
  ["cat f f > out", "\0\r\n\x7f\x89\xff\0\r\n\x7f\x89\xff"],
  ["cat f -v > out", "^@^M\n^?M-^IM-^?"],
  ["echo a > out ; cat out >> out", "a\na\n"],
  ["cat none 2> out", "[Errno 2] No such file or directory: 'none'\n"],
  ["cat f | count 2 2> out", "Expected 2 lines, got 1.\n"],
  ["count 1x 2> out", "count: invalid count argument '1x'\n"],
])("%s is byte-exact", async (line, expected) => {
  expect(await bytesOf(line, { f: Buffer.from("\0\r\n\x7f\x89\xff", "latin1") })).toBe(expected);
});

test.each([
  ["mkdir a/b", 1],
  ["mkdir -p a/b a/b && mkdir a", 0],
  ["mkdir f", 1],
  ["mkdir", 127],
  ["rm none", 1],
  ["rm -f none f/x ''", 0],
  ["rm d", 1],
  ["rm -fr d f && not cat d/g && not cat f", 0],
  ["cd", 127],
  ["umask 8", 127],
  ["ulimit -z 1", 127],
])("%s gives %d", async (line, status) => {
  expect((await runHere(line, { files: { f: "", "d/g": "" } })).status).toBe(status);
});

test("rm removes a link and leaves what it points to", async () => {
  const cwd = project({ "kept/f": "", "d/g": "" });
  for (const link of ["a", "b", "d/c"]) fs.symlinkSync(`${cwd}/kept`, `${cwd}/${link}`);
  expect((await runHere("rm -rf a b/ d", { cwd })).status).toBe(0);
  expect(fs.readdirSync(cwd, { recursive: true })).toEqual(["kept", "kept/f"]);
});

test("an input too long to hold in memory while it comes still arrives whole", async () => {
  const files = { f: Buffer.alloc(17 << 20, "abc\n") };
  expect((await runHere("cat f | diff - f", { files })).status).toBe(0);
});

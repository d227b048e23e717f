import { fromUtf8 } from "@tslit/base";
import { runHere } from "../../support/scripts.ts";

const TEXT = "#--- a\né\n//--- d/b\n2";

test.each(["utf-8", "utf-8-bom", "utf-16le", "utf-16be"])("splits a file saved as %s", async (encoding) => {
  const files = { in: fromUtf8(Buffer.from(TEXT), encoding) };
  expect((await runHere(["split-file in out", "cat out/a out/d/b"], { files })).stdout).toBe("é\n2");
});

test("keeps line numbers with the file's own line ends, and replaces a file that is in the way", async () => {
  const files = { in: "x\r\n;--- a\r\n1\r\n", out: "" };
  expect((await runHere(["split-file -leading-lines in out", "cat out/a"], { files })).stdout).toBe("\r\n\r\n1\r\n");
});

test.each([
  ["#--- a\n#--- \n;--- a\n", "in:2: error: empty part name\nin:3: error: ';--- a' occurs more than once\n"],
  ["#--- a\n#--- b \n", "in:2: error: part name cannot have leading or trailing space\n"],
  ["--- a\n", "split-file: error: in: no part separator was found\n"],
])("refuses %j and writes nothing", async (text, stdout) => {
  const result = await runHere(["not split-file in out 2>&1", "not cat out/a"], { files: { in: text } });
  expect(result).toMatchObject({ status: 0, stdout });
});

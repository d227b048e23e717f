import fc from "fast-check";
import { project, writeFiles } from "../../../e2e/support/project.ts";
import { runHere } from "../../support/scripts.ts";

// No word has a slash or two dots, so nothing leads out of the scratch folder.
const WORDS =
  `a b new '' - -- = x=y 0 2 -1 777 99999999999999999999 '\\x' '\\0777' 'é' -e -n -v -r -f -p -u -U -U1 -w -b
  -I '(' --strip-trailing-cr --leading-lines --leading-lines=x -D -Dx -D#x=1+ --check-prefix --check-prefixes=, --input-file
  --dump-input-context=x --implicit-check-not={{ @a @new`.split(/\s+/);
const COMMANDS = "cat cd count diff echo export FileCheck mkdir popd pushd rm split-file ulimit umask".split(" ");

test.each(COMMANDS)("any arguments bring %s to an exit status", async (command) => {
  const cwd = project();
  const ends = async (words) => {
    const { status } = await runHere(
      ["rm -rf a b", "echo 'CHECK: x' > a", "echo x > b", [command, ...words].join(" ")],
      { cwd },
    );
    expect(status).toEqual(expect.any(Number));
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.constantFrom(...WORDS), { maxLength: 4 }), ends), {
    seed: 1,
    numRuns: 40,
  });
});

test("split-file splits any text, or says why not", async () => {
  const cwd = project();
  const text = fc.string({ unit: fc.constantFrom("#--- ", "//--- ", "\n", "\r", "\n#--- a", "b", " ", "\0", "é") });
  const splitsOrExplains = async (input) => {
    writeFiles(cwd, { input });
    const { status, stdout } = await runHere("split-file --leading-lines input parts 2>&1", { cwd });
    expect([status, String(stdout)]).toEqual(status === 0 ? [0, ""] : [1, expect.stringContaining("error: ")]);
  };
  await fc.assert(fc.asyncProperty(text, splitsOrExplains), { seed: 1, numRuns: 150 });
});

// What `npm start` and `npm test` do after the install, on Windows' Node. pnpm's links do not work under Wine, so it
// is npm that installs, from outside.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { cached, copySources, findProgram, giveUp, ROOT, runStep } from "./fetch.js";

const RANDOM_LIBRARY = "bcryptprimitives.dll";
const RANDOM_SOURCE = `#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL ProcessPrng(void *bytes, SIZE_T size) { return RtlGenRandom(bytes, size) != 0; }
`;

/** Builds the project in C:\tslit and runs jest there. Gives whether both passed. */
export async function buildAndTest(machine, jestArguments) {
  const manifestOf = (folder) => JSON.parse(fs.readFileSync(path.join(ROOT, folder, "package.json"), "utf8"));
  const { optionalDependencies, scripts } = manifestOf(".");
  const { devDependencies } = manifestOf("scripts");
  const wanted = JSON.stringify({ devDependencies, optionalDependencies });
  const installed = cached(`modules-${createHash("sha256").update(wanted).digest("hex").slice(0, 12)}`, (folder) => {
    fs.mkdirSync(folder);
    fs.writeFileSync(path.join(folder, "package.json"), wanted);
    const install = [
      "npm",
      "install",
      "--os=win32",
      "--cpu=x64",
      "--ignore-scripts",
      "--no-audit",
      "--legacy-peer-deps",
    ];
    runStep("install Windows' builds of the dependencies", install, { cwd: folder });
  });
  addRandomLibrary(machine);
  copySources(machine.project);
  fs.symlinkSync(path.join(installed, "node_modules"), path.join(machine.project, "node_modules"));
  if ((await machine.run(["node", "scripts/build.js"])).status !== 0) return false;
  const jest = [...scripts.jest.split(" "), "-i", ...jestArguments, "--selectProjects", "unit"];
  return (await machine.run(jest)).status === 0;
}

/** Programs in Go and Rust, such as esbuild and swc, need one function from a library that Wine 8 does not have. */
function addRandomLibrary(machine) {
  const library = machine.hostPath(`windows/system32/${RANDOM_LIBRARY}`);
  if (fs.existsSync(library)) return;
  const compiler =
    findProgram("x86_64-w64-mingw32-gcc") ??
    giveUp(`making ${RANDOM_LIBRARY} needs a compiler: apt-get install gcc-mingw-w64-x86-64-win32`);
  runStep(`make ${RANDOM_LIBRARY}`, [compiler, "-shared", "-o", library, "-xc", "-"], { input: RANDOM_SOURCE });
}

// The same terminal sessions as transcripts for tslit, as cram files and as bats files.
import { inTurn, newSuite, program, range } from "./measure.js";

const FILES = 200;

/** Each step is a command and the one line that it prints. */
const steps = (index) => [
  [`seq ${index + 1} | tail -n 1`, index + 1],
  [`echo word${index} > note && cat note`, `word${index}`],
  ["tr a-z A-Z < note", `WORD${index}`],
  ["wc -l < note", 1],
  [`basename /folder/file${index}`, `file${index}`],
];

const SPELLINGS = {
  md: { start: "```console\n", step: (command, output) => `$ ${command}\n${output}\n`, end: "```\n" },
  t: { start: "", step: (command, output) => `  $ ${command}\n  ${output}\n`, end: "" },
  bats: {
    start: '@test "session" {\ncd "$BATS_TEST_TMPDIR"\n',
    step: (command, output) => `actual=$(${command})\n[ "$actual" = ${output} ]\n`,
    end: "}\n",
  },
};

function suite(suffix, format = "Transcript") {
  const { start, step, end } = SPELLINGS[suffix];
  const session = (index) => steps(index).map((each) => step(...each));
  return newSuite({
    "lit.cfg.ts": `export default { name: "bench", testFormat: "${format}", suffixes: [".${suffix}"] };\n`,
    ...Object.fromEntries(range(FILES).map((index) => [`s${index}.${suffix}`, start + session(index).join("") + end])),
  });
}

export function sessions(runs) {
  const contenders = {
    "tslit -j2": [suite("md"), [...program("tslit"), "-j2", "."]],
    "tslit -j1": [suite("md"), [...program("tslit"), "-j1", "."]],
    "tslit -j2 on cram's files": [suite("t", "Cram"), [...program("tslit"), "-j2", "."]],
    cram: [suite("t"), ["cram3", ...range(FILES).map((index) => `s${index}.t`)]],
    bats: [suite("bats"), ["bats", "."]],
  };
  const results = inTurn(runs, Object.values(contenders));
  const times = Object.keys(contenders).map((name, index) => `${name} ${results[index].seconds.toFixed(2)} s`);
  return `${FILES} files of five commands take ${times.join(", ")}`;
}

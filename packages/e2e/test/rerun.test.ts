import { config, project, tslit, withReport } from "../support/project.ts";

const FAILING = Array.from({ length: 12 }, (_, index) => `t/deep/${index + 10}.test`);
const suite = () =>
  project({
    "t/lit.cfg.ts": config(),
    "t/deep/passes.test": "RUN: :\n",
    ...Object.fromEntries(FAILING.map((name) => [name, "RUN: not echo\n"])),
  });
const commandOf = ({ stderr }) => /again:\n {2}(.*)/.exec(stderr)[1];

test.each([[[]], [["--repeat=2"]]])("many failures are rerun by their folder, not by every argument: %j", (options) => {
  const folder = suite();
  const command = commandOf(tslit(folder, [...options, ...FAILING]));
  expect(command).toBe("tslit -v --filter-failed t/deep");
  const { codes } = withReport(tslit, folder, command.split(" ").slice(1));
  expect(Object.keys(codes).map((name) => `t/${name}`)).toEqual(FAILING);
});

test("with no history to go by, the command names the first few and says so", () => {
  expect(commandOf(tslit(suite(), ["--skip-test-time-recording", "t"]))).toBe(
    `tslit -v ${FAILING.slice(0, 10).join(" ")}  # the first 10 of 12`,
  );
});

// One failing test whose name and log are full of what XML, Markdown and GitHub's runner give a meaning to.
export default {
  name: "hostile",
  testFormat: {
    name: "Hostile",
    discover: () => [{ path: '<b>&"##[error]', file: "lit.cfg.ts" }],
    run: () => ({ code: "FAIL", output: "::warning::from the log\n]]\x01>\0\uffff end" }),
  },
};

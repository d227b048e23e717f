import { Codec, difference } from "../../src/settings/codec.ts";
import { freshConfig } from "../../support/config.ts";

const ORIGIN = { file: "/suite/lit.cfg.py", groupFunction: () => () => "asked" };
const SH_TEST = { kind: "ShTest", executeExternal: false, preambleCommands: [], extraSubstitutions: [] };

function applied(fields, { codec = new Codec() } = {}) {
  const config = freshConfig();
  codec.apply(config, { fields, data: {} }, ORIGIN);
  return config;
}

test("what Python cannot express comes back as the very same value", () => {
  const codec = new Codec();
  const fields = {
    testFormat: { name: "Mine", run() {} },
    substitutions: [
      [/a/i, "$&"],
      [/b/, () => "1"],
      [/b/, () => "2"],
      ["%c++", "\\1"],
    ],
    parallelismGroup: () => "gpu",
  };
  const sent = JSON.parse(JSON.stringify(codec.encode(freshConfig(fields))));
  expect(applied(sent.fields, { codec })).toEqual(freshConfig(fields));
});

test("only what has changed is sent", () => {
  const codec = new Codec();
  const config = freshConfig({ substitutions: [[/a/, () => "b"]], data: { kept: [1], replaced: 1 } });
  const before = codec.encode(config);
  config.availableFeatures.add("zlib");
  config.data.replaced = new Set([2]);
  expect(difference(before, codec.encode(config))).toEqual({
    fields: { available_features: ["zlib"] },
    data: { replaced: { set: [2] } },
  });
});

test("data that is not plain stays behind", () => {
  const loop = [];
  loop.push(loop);
  const data = { loop, map: new Map(), nested: { call() {} }, plain: { a: [null] } };
  expect(new Codec().encode(freshConfig({ data })).data).toEqual({ plain: { dict: { a: [null] } } });
});

test("a string replacement is literal, and a template is not", () => {
  const substitutions = [
    { pattern: "(a)", text: "\\1" },
    { pattern: "(a)", template: "\\1" },
  ];
  expect(applied({ substitutions }).substitutions).toEqual([
    ["a", "\\1"],
    [/(a)/gu, "$1"],
  ]);
});

describe("a substitution that cannot be translated", () => {
  const substitutions = [{ pattern: "(a)?(?(1)b)", text: "" }];
  const message = "/suite/lit.cfg.py: cannot use the substitution for '(a)?(?(1)b)': a conditional group";

  test.each([
    ["the config's", { test_format: SH_TEST, substitutions }],
    ["the format's", { test_format: { ...SH_TEST, extraSubstitutions: substitutions } }],
  ])("is refused among %s", (_, fields) => {
    const codec = new Codec();
    expect(() => codec.assertUsable(applied(fields, { codec }))).toThrow(message);
  });

  test("lets an unsupported folder load, but is never passed over", () => {
    const codec = new Codec();
    const config = applied({ test_format: SH_TEST, substitutions, unsupported: true }, { codec });
    codec.assertUsable(config);
    expect(() => "true".replace(...config.substitutions[0])).toThrow(message);
  });
});

test.each([
  [
    ["opt", "llc"],
    ["opt", "llc"],
  ],
  ["opt,llc", ["opt", "llc"]],
  [true, []],
])("config.warm = %j names the programs %j", (warm, programs) => {
  const config = freshConfig();
  new Codec().apply(config, { fields: {}, data: { warm } }, ORIGIN);
  expect([config.warm, config.data.warm]).toEqual([programs, warm]);
});

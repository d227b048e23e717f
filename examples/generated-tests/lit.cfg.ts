import { defineConfig, defineFormat } from "tslit";
import { fromRoman, toRoman } from "./roman.ts";

const romanNumerals = defineFormat<number>({
  name: "RomanNumerals",

  *discover({ pathInSuite }) {
    // Called for every folder of the suite, and these tests belong to the top one.
    if (pathInSuite !== "") return;
    for (let number = 1; number <= 10_000; number++) yield { path: `roman/${number}`, file: "roman.ts", data: number };
  },

  run({ data: number }) {
    const numeral = toRoman(number);
    return {
      // A sub-result that fails makes the test fail.
      code: "PASS",
      output: `${number} is ${numeral}`,
      metrics: { length: numeral.length },
      subResults: {
        "round-trip": { code: fromRoman(numeral) === number ? "PASS" : "FAIL" },
        shortest: { code: /([IXC])\1{3}/.test(numeral) ? "FAIL" : "PASS" },
      },
    };
  },
});

export default defineConfig({ name: "generated", testFormat: romanNumerals });

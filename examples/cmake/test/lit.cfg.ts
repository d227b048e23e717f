import { defineConfig, shTest } from "tslit";

export default defineConfig((config, lit) => {
  if (!config.data.rpn) lit.fatal("run the tests from the build folder: cmake --build BUILD --target check");
  config.name = "rpn";
  config.testFormat = shTest();
  config.suffixes = [".test"];
  config.testSourceRoot = ".";
  config.substitutions.push(["%rpn", `"${config.data.rpn}"`]);
});

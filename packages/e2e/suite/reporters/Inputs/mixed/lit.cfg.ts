export default (config, lit) => {
  config.name = "mixed";
  config.testFormat = "ShTest";
  config.suffixes = [".txt"];
  lit.warning("a word from the config");
};

// To build a package from git, npm runs a second npm in a temporary clone. Under --global that one is global too: it
// links to the clone, the clone is deleted, and npm reports success. With --install-links it copies instead.
const { _PACOTE_NO_PREPARE_, npm_config_global, npm_config_location, npm_config_install_links } = process.env;
const isBuildingFromGit = Boolean(_PACOTE_NO_PREPARE_);
const isGlobal = npm_config_global === "true" || npm_config_location === "global";

if (isBuildingFromGit && isGlobal && npm_config_install_links !== "true") {
  console.error("tslit: error: npm would install a link to a temporary folder. Add --install-links to the command.");
  process.exit(1);
}

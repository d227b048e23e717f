export { updateWrapper } from "./update-wrapper.ts";
export { undoLogged } from "./files/backup.ts";

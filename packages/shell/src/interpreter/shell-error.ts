export { ShellError } from "../state/shell-error.ts";

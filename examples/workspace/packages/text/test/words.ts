// A library has no program, so its tests call it through this command.
import type { Command } from "tslit";
import { words } from "../src/words.ts";

const command: Command = ({ args }) => console.log(words(args.join(" ")).join("\n"));
export default command;

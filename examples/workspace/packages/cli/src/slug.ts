import type { CommandContext } from "tslit";
import { words } from "@demo/text";

export default function slug({ args }: CommandContext): number {
  const found = words(args.join(" "));
  if (found.length === 0) {
    console.error("slug: the title has no words");
    return 1;
  }
  console.log(found.join("-").toLowerCase());
  return 0;
}

import type { Hover, Position } from "vscode-languageserver";
import { renderCommandText } from "@tslit/shell";
import type { TestFile } from "../workspace/open-files.ts";
import { stepAt } from "./places.ts";

/** The command of a RUN line, after all substitutions. */
export function hover({ inspection }: TestFile, position: Position): Hover | undefined {
  const step = inspection && stepAt(inspection, position);
  const command = step && inspection.commands.find(({ line }) => line === step.line);
  if (command === undefined) return undefined;
  const text = renderCommandText(command.text);
  // Backticks in the command must not end the block.
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return { contents: { kind: "markdown", value: `${fence}sh\n${text}\n${fence}` } };
}

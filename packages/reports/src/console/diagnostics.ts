import type { DiagnosticLevel } from "@tslit/core";
import type { Colors } from "./color.ts";

const LEVELS = {
  note: { rank: 0, color: "cyan" },
  warning: { rank: 1, color: "yellow" },
  error: { rank: 2, color: "red" },
} as const satisfies Record<DiagnosticLevel, { rank: number; color: keyof Colors }>;

export type DiagnosticCounts = Record<DiagnosticLevel, number>;

export function isAtLeast(level: DiagnosticLevel, threshold: DiagnosticLevel): boolean {
  return LEVELS[level].rank >= LEVELS[threshold].rank;
}

export function diagnosticLine(level: DiagnosticLevel, message: string, colors: Colors): string {
  return `tslit: ${colors[LEVELS[level].color](`${level}:`)} ${message}\n`;
}

/** The count of the gravest kind, whether or not they were printed. */
export function diagnosticTally({ error, warning }: DiagnosticCounts): string {
  if (error > 0) return `\n${error} error(s) in tests\n`;
  return warning > 0 ? `\n${warning} warning(s) in tests\n` : "";
}

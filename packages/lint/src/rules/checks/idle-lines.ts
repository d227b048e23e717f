import { scanDirectives, type Directive } from "@tslit/filecheck";
import type { Directive as Keyword } from "@tslit/formats";
import type { Reader } from "../../readers/reader.ts";
import { Scope } from "../../readers/scope.ts";
import { leadsOf, markerOf, type Lead } from "../../text/lead.ts";
import type { Region, SourceFile } from "../../text/source-file.ts";
import { splitName } from "./spelling.ts";

/** A line that neither the test runner nor FileCheck acts on. */
export interface IdleLine extends Lead {
  readonly line: number;
  readonly part: string | undefined;
  readonly scope: Scope;
  /** It opens as the file's working directives do. */
  readonly hasUsualMarker: boolean;
  /** The line before or after it is a working check. */
  readonly isBesideCheck: boolean;
  /** The line before it is one. */
  readonly followsCheck: boolean;
  /** It is beside a check, or there is only a blank line between them. */
  readonly isNearCheck: boolean;
  /** The text of the line before it, if that is idle too. */
  readonly previous: string;
}

export interface Survey {
  /** Only those that start with something like a directive. */
  readonly idleLines: readonly IdleLine[];
  /** The checks that work. */
  readonly checks: readonly PlacedDirective[];
}

/** A check, a comment, or a directive that FileCheck refuses. */
export interface PlacedDirective {
  readonly line: number;
  readonly directive: Directive;
  /** Its text is what the directive's offsets refer to. */
  readonly region: Region;
}

/** What a line does. */
const [IDLE, BUSY, CHECK] = [0, 1, 2];

/** Sorts the lines of a file into those that do something and those that do not. `keywords` are the test runner's. */
export function survey(source: SourceFile, readers: readonly Reader[], keywords: readonly Keyword[]): Survey {
  const endLine = keywords.at(-1)?.keyword === "END." ? keywords.at(-1)!.line : Infinity;
  const roles = new Array<number>(source.lines.length + 2).fill(IDLE);
  for (const { line } of keywords) roles[line] = BUSY;
  // A directive that FileCheck refuses may be the point of the test.
  const mayRefuse = readers.some(({ isNegated }) => isNegated);
  const scopeOf = scopes(source, readers);
  const checks: PlacedDirective[] = [];
  const regions = source.regions.filter((region) => {
    const directives = scanDirectives(region.text, scopeOf(region));
    const isData = region.firstLine > endLine && !readers.some(({ part }) => part === region.part);
    if (isData && isForeign(region, directives)) return false;
    for (const directive of directives) {
      const line = region.firstLine + directive.line - 1;
      const isCheck = directive.kind !== "comment" && !(directive.kind === "invalid" && mayRefuse);
      roles[line] = isCheck ? CHECK : BUSY;
      if (isCheck) checks.push({ line, directive, region });
    }
    return true;
  });

  const isCheckAt = (line: number, step: number): boolean =>
    roles[line] === CHECK || (source.lines[line - 1]?.trim() === "" && roles[line + step] === CHECK);
  const idleLines: IdleLine[] = [];
  let markers: Set<string> | undefined;
  for (const region of regions) {
    const scope = scopeOf(region);
    region.lines.forEach((text, index) => {
      const line = region.firstLine + index;
      if (roles[line] !== IDLE || !/[A-Z:]/.test(text)) return;
      markers ??= markersOf(source, checks, keywords);
      for (const lead of leadsOf(text, markers)) {
        if (!mayBeDirective(lead, scope)) continue;
        idleLines.push({
          ...lead,
          line,
          part: region.part,
          scope,
          hasUsualMarker: markers.has(lead.marker) && !lead.isDecorated,
          isBesideCheck: roles[line - 1] === CHECK || roles[line + 1] === CHECK,
          followsCheck: roles[line - 1] === CHECK,
          isNearCheck: isCheckAt(line - 1, -1) || isCheckAt(line + 1, 1),
          previous: roles[line - 1] === IDLE ? (region.lines[index - 1] ?? "") : "",
        });
      }
    });
  }
  return { idleLines, checks };
}

export function patternOf({ directive, region }: PlacedDirective): string {
  return "patternStart" in directive ? region.text.slice(directive.patternStart, directive.patternEnd) : "";
}

/** What stands before the directive on its line. */
export function leaderOf({ directive: { start }, region: { text } }: PlacedDirective): string {
  return text.slice(text.lastIndexOf("\n", start) + 1, start);
}

function mayBeDirective({ word, rest }: Lead, scope: Scope): boolean {
  return /^[ \t]*[:{]/.test(rest) || /[A-Z]{2}/.test(word) || scope.enables(splitName(word).prefix);
}

/** The comment markers of the file's working directives. */
function markersOf(
  { lines }: SourceFile,
  checks: readonly PlacedDirective[],
  keywords: readonly Keyword[],
): Set<string> {
  const leaders = new Set(checks.map(leaderOf));
  for (const { keyword, line } of keywords) {
    if (keyword !== "END.") leaders.add(lines[line - 1]?.split(keyword, 1)[0] ?? "");
  }
  return new Set([...leaders].map(markerOf));
}

/** A reader of a part that the file lacks reads something made from the others, so it counts for them all. */
function scopes({ regions }: SourceFile, readers: readonly Reader[]): (region: Region) => Scope {
  const ofParts = readers.filter(({ part }) => part !== undefined && regions.some((region) => region.part === part));
  const ofWhole = ofParts.length === 0 ? readers : readers.filter((reader) => !ofParts.includes(reader));
  const whole = new Scope(ofWhole);
  return ({ part }) => {
    const own = ofParts.filter((reader) => reader.part === part);
    return own.length === 0 ? whole : new Scope([...ofWhole, ...own]);
  };
}

/** After `END.`, a part is a test of its own or plain data, unless it holds checks of this test and no commands. */
function isForeign({ lines }: Region, directives: readonly Directive[]): boolean {
  return lines.some((text) => /^\W*RUN\b/.test(text)) || !directives.some((each) => "patternStart" in each);
}

// bash's plain `wait` succeeds whatever the jobs did, and nothing at all looks at a job that is not waited for.
import { withoutQuoted } from "./guards.ts";

/** Success, and the ends that SIGHUP, SIGINT, SIGKILL, SIGPIPE and SIGTERM give. */
const HARMLESS_STATUSES = "0|129|130|137|141|143";

export function startsJob(source: string): boolean {
  return source.includes("&") && /(?<![&|<>])&(?![&>])/.test(withoutQuoted(source));
}

/** Source to follow a line that starts a job. */
export function noteJob(index: number): string {
  return `tslit_jobs="\${tslit_jobs-} \${!-}:${index}"; `;
}

/**
 * Defines `wait`, and `tslit_check_jobs` for the end of the script, which gives a job a moment to fail. A job that the
 * test may have killed can end as it likes. `text` is the source of all the lines.
 */
export function jobGuard(text: string): string {
  // bash forgets a job that has crashed as soon as it has said so, but `wait` still knows its process ID.
  const known = /\bwait\b/.test(text) ? "" : "${tslit_jobs-}";
  const pause = 'for tslit_try in 1 2 3 4 5; do kill -0 "$1" && sleep 0.05 || break; done';
  return [
    `tslit_collect() { command wait "$1"; set -- "$1" "$?"; case $2 in ${HARMLESS_STATUSES}) ;; *) tslit_fault job "$@" "\${tslit_jobs-}" ;; esac; }`,
    'wait() { { [ $# != 0 ] || for tslit_job in $(jobs -p); do tslit_collect "$tslit_job"; done; command wait "$@"; } 2>/dev/null; }',
    `tslit_check_job() { ${pause}; kill -0 "$1" || tslit_collect "$1"; }`,
    /kill/.test(text)
      ? "tslit_check_jobs() { :; }"
      : `tslit_check_jobs() { for tslit_job in $(jobs -p) ${known}; do tslit_check_job "\${tslit_job%:*}"; done; }`,
    "",
  ].join("\n");
}

/** The index of the line that started the job. `noted` is what `noteJob` has gathered. */
export function lineOfJob(pid: string, noted: string): number | undefined {
  const entry = [...noted.matchAll(/(\d+):(\d+)/g)].find((match) => Number(match[1]) >= Number(pid));
  return entry && Number(entry[2]);
}

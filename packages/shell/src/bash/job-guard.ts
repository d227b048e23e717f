// bash's plain `wait` succeeds whatever the jobs did, and nothing at all looks at a job that is not waited for.
import { withoutQuoted } from "./guards.ts";

/** Success, and the ends that SIGHUP, SIGINT, SIGKILL, SIGPIPE and SIGTERM give. */
const HARMLESS_STATUSES = "0|129|130|137|141|143";
const KILLERS = ["kill", "pkill", "killall"];

export function startsJob(source: string): boolean {
  return source.includes("&") && /(?<![&|<>])&(?![&>])/.test(withoutQuoted(source));
}

/** Source to follow a line that starts a job. */
export function noteJob(index: number): string {
  return `tslit_jobs="\${tslit_jobs-} \${!-}:${index}"; `;
}

/** Source to precede a line. Our functions do not see a kill that another program makes, as in `xargs kill`. */
export function beforeKill(source: string): string {
  return /\b(?:p|task)?kill(?:all)?\b/.test(source) ? "tslit_spare; " : "";
}

/**
 * Defines `wait`, and `tslit_check_jobs` for the end of the script, which gives a job a moment to fail. A job may end as
 * it likes once `wait` has named it, or if it was running when the test killed something. Such jobs are in `tslit_spared`.
 * `text` is the source of all the lines.
 */
export function jobGuard(text: string): string {
  // bash forgets a job that has crashed as soon as it has said so, but `wait` still knows its process ID.
  const forEachJob = (action: string): string =>
    `for tslit_job in $(jobs -p) ${/\bdisown\b/.test(text) ? "" : "${tslit_jobs-}"}; do tslit_job=\${tslit_job%:*}; ` +
    `case "  \${tslit_spared-} " in *" $tslit_job "*) ;; *) ${action} ;; esac; done`;
  const spare = 'tslit_spared="${tslit_spared-} $tslit_job"';
  const pause = 'for tslit_try in 1 2 3 4 5; do tslit_runs "$1" && sleep 0.05 || break; done';
  const isCheck = 'case $(jobs -r) in *"| FileCheck "* | *"  FileCheck "*) tslit_fault unfinished-check ;; esac';
  return [
    // One process of a pipeline may have ended while another goes on.
    'tslit_runs() { command kill -0 "$1" || case "$(jobs -rl)" in *" $1 "*) ;; *) false ;; esac; }',
    `tslit_collect() { command wait "$1" && return; set -- "$1" "$?"; case $2 in ${HARMLESS_STATUSES}) ;; *) tslit_fault job "$@" "\${tslit_jobs-}" ;; esac; }`,
    `tslit_spare() { ${forEachJob(`! tslit_runs "$tslit_job" || ${spare}`)}; }`,
    // "%1" and "-n" do not say which process ID they mean.
    `tslit_wait() { case $* in "") ${forEachJob(`tslit_collect "$tslit_job"; ${spare}`)} ;; *[%-]*) ${forEachJob(spare)} ;; *) tslit_spared="\${tslit_spared-} $*" ;; esac; }`,
    // A subshell cannot wait for its parent's jobs.
    'wait() { { [ "${BASHPID-$$}" = $$ ] || tslit_jobs=; tslit_wait "$@"; command wait "$@" 2>&3; } 3>&2 2>/dev/null; }',
    ...KILLERS.filter((name) => text.includes(name)).map(
      (name) => `${name}() { { tslit_spare; command ${name} "$@" 2>&3 3>&-; } 3>&2 2>/dev/null; }`,
    ),
    `tslit_check_job() { ${pause}; if tslit_runs "$1"; then ${isCheck}; else tslit_collect "$1"; fi; }`,
    `tslit_check_jobs() { ${forEachJob('tslit_check_job "$tslit_job"')}; }`,
    "",
  ].join("\n");
}

/** The index of the line that started the job. `noted` is what `noteJob` has gathered. */
export function lineOfJob(pid: string, noted: string): number | undefined {
  const entry = [...noted.matchAll(/(\d+):(\d+)/g)].find((match) => Number(match[1]) >= Number(pid));
  return entry && Number(entry[2]);
}

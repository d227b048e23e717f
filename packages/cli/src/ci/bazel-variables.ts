/** What a program under Bazel needs to find its files, to leave outputs for Bazel to keep, to record coverage and to vary its runs. */
const VARIABLES: readonly string[] = [
  "RUNFILES_DIR RUNFILES_MANIFEST_FILE RUNFILES_MANIFEST_ONLY JAVA_RUNFILES PYTHON_RUNFILES TEST_SRCDIR TEST_WORKSPACE",
  "TEST_UNDECLARED_OUTPUTS_DIR TEST_UNDECLARED_OUTPUTS_ANNOTATIONS_DIR",
  "COVERAGE_DIR COVERAGE_MANIFEST GCOV_PREFIX GCOV_PREFIX_STRIP",
  "TEST_TMPDIR TEST_RANDOM_SEED TEST_RUN_NUMBER",
].flatMap((names) => names.split(" "));

/** The variables to hand on to tests. Bazel fixes TZ; anywhere else it is the user's own, which tests must not depend on. */
export function bazelTestVariables(env: Readonly<Record<string, string | undefined>>): readonly string[] {
  return env.BAZEL_TEST || env.TEST_TMPDIR || env.TEST_SRCDIR ? [...VARIABLES, "TZ"] : VARIABLES;
}

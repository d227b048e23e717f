// From main on, a program cannot tell a warm launch from a cold one.
import { execute, project, readFile, bin } from "../../support/project.ts";
import { ARGUMENTS, compile, run, suite } from "../../support/warm.ts";

const DESCRIBE = String.raw`
static int forks;
static void on_fork(void) { forks++; }
static void on_signal(int number) {}
static void at_exit(void) { puts("exit handler"); }
__attribute__((destructor)) static void at_end(void) { puts("destructor"); }
__attribute__((constructor)) static void before(void) {
  sigset_t blocked;
  sigemptyset(&blocked), sigaddset(&blocked, SIGUSR2), sigprocmask(SIG_BLOCK, &blocked, NULL);
  signal(SIGUSR1, on_signal), signal(SIGHUP, SIG_IGN), atexit(at_exit), pthread_atfork(on_fork, on_fork, on_fork);
}
static void show(const char *path, const char *only) {
  FILE *file = fopen(path, "r");
  char line[65536];
  if (only) while (fgets(line, sizeof line, file)) { if (strstr(line, only)) fputs(line, stdout); }
  else for (int c; (c = getc(file)) != EOF;) putchar(c ? c : '|');
  fclose(file), puts("");
}
int main(int argc, char **argv, char **envp) {
  printf("errno %d, forks %d, %d %d %d\n", errno, forks, envp == environ, envp == argv + argc + 1, program_invocation_name == argv[0]);
  while (*argv) printf("argument [%s]\n", *argv++);
  while (*envp) printf("variable [%s]\n", *envp++);
  for (unsigned long *entry = (void *)(envp + 1); *entry; entry += 2) if (*entry == AT_PAGESZ) printf("page %lu\n", entry[1]);
  printf("%s %s %s %s\n", getcwd(NULL, 0), program_invocation_short_name, (char *)getauxval(AT_EXECFN), realpath("/proc/self/exe", NULL));
  printf("%s %s\n", getenv("LIT_CURRENT_TESTCASE"), getenv("LD_PRELOAD") ?: "no preload");
  for (int fd = 0; fd < 256; fd++) {
    struct stat file;
    if (fstat(fd, &file) == 0) printf("fd %d: %o %x %d\n", fd, file.st_mode & S_IFMT, fcntl(fd, F_GETFL), fcntl(fd, F_GETFD));
  }
  printf("leader %d, session %d %d, children %d\n", getpgrp() == getpid(), getsid(0) == getpid(), getsid(0) == getsid(getppid()), wait(NULL));
  char path[64], name[64];
  sprintf(path, "/proc/%d/cmdline", getppid()), show(path, "node");
  printf("thread %d %d\n", pthread_getname_np(pthread_self(), name, sizeof name), pthread_kill(pthread_self(), SIGUSR1));
  pthread_mutex_t mutex = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
  pthread_mutex_lock(&mutex), printf("owner %d\n", mutex.__data.__owner == gettid());
  show("/proc/self/cmdline", 0), show("/proc/self/environ", 0), show("/proc/self/comm", 0), show("/proc/self/limits", 0);
  for (char **key = (char *[]){"SigBlk", "SigIgn", "SigCgt", "SigPnd", "Umask", "Threads", "Tracer", "NoNewPrivs", "Seccomp", 0}; *key; key++)
    show("/proc/self/status", *key);
  show("/proc/self/maps", "tslit/"), show("/proc/self/maps", "memfd");
  fflush(stdout), system("env; ls /proc/self/fd; cat");
  fputs("to stderr\n", stderr);
}`;

const LINES = [
  "describe > %t",
  "describe '' 'a b' é >> %t",
  "describe x y z < %s >> %t 2>&1",
  "echo piped | describe | cat >> %t",
  "cd bin && env A=1 ./describe >> %t",
  "env A=2 ./describe >> %t",
  "env -i %S/bin/describe >> %t",
  "umask 027 && ulimit -n 99 && describe >> %t",
];
const files = { "a.test": LINES.map((line) => `RUN: ${line}\n`).join(""), "b.test": "RUN: describe > %t\n" };
const descriptions = (folder) => ["a", "b"].map((name) => readFile(folder, `Output/${name}.test.tmp`));
const env = { LIT_PRESERVES_TMP: "1" };

test("it has the same arguments, environment, folder, descriptors, limits, group, parent and signals", () => {
  const folder = suite({ describe: DESCRIBE }, files);
  expect(run(folder, [], { env }).status).toBe(0);
  const cold = descriptions(folder);
  expect(run(folder, ["--warm=describe"], { env })).toMatchObject({ status: 0, warm: { describe: 8 } });
  expect(descriptions(folder)).toEqual(cold);
  expect(cold[0]).toMatch(/argument \[é\][^]*piped[^]*Umask:\s+0027/);
});

// From 2.43 on, glibc gives the kernel another address than that of the thread's id.
test("it knows its own thread, wherever the C library keeps the id", () => {
  const source = `int end; __attribute__((constructor)) void before(void) { syscall(SYS_set_tid_address, &end); }
    int main(void) { clockid_t clock; pthread_getcpuclockid(pthread_self(), &clock); return clock_getres(clock, NULL); }`;
  const folder = suite({ tool: source }, { "a.test": "RUN: tool\n" });
  expect(run(folder, ["--warm=tool"])).toMatchObject({ status: 0, warm: { tool: 1 }, stderr: "" });
});

test("a plugin's constructor gets the arguments of the launch", () => {
  const folder = suite(
    { host: "int main(int argc, char **argv) { return !dlopen(argv[1], RTLD_NOW); }" },
    {
      "a.test": "RUN: host ./plugin.so a | grep '3 a'\nRUN: host ./plugin.so a b c | grep '5 c'\n",
    },
  );
  const source =
    '__attribute__((constructor)) void show(int argc, char **argv) { printf("%d %s", argc, argv[argc - 1]); }';
  compile(folder, "plugin.so", source, "-shared", "-fPIC");
  expect(run(folder, ["--warm=host"])).toMatchObject({ status: 0, warm: { host: 2 }, stderr: "" });
});

test("under a terminal it leads a session, as a cold one does", () => {
  const folder = suite({ describe: DESCRIBE }, files);
  const command = [process.execPath, bin("tslit"), ...ARGUMENTS, "--warm=describe", "b.test"].join(" ");
  expect(execute(folder, ["script", "-qec", command, "/dev/null"]).stdout).toContain("Ran warm: describe 1 time");
  expect(readFile(folder, "Output/b.test.tmp")).toContain("leader 1, session 1 0");
});

test("it ends with the same status or signal, and each launch starts from fresh memory", () => {
  const source = `int runs; int main(int argc, char **argv) { if (runs++) return 9; int n = atoi(argv[1]); return n < 0 ? raise(-n) : n; }`;
  const statuses = ["end 0", "not end 3", "not --crash end -6", "not --crash end -13", "not --crash end -9", "end 0"];
  const folder = suite({ end: source }, { "a.test": statuses.map((line) => `RUN: ${line}\n`).join("") });
  expect(run(folder, ["--warm=end"])).toMatchObject({ status: 0, warm: { end: 6 }, stderr: "" });
});

test("it can load a plugin that lacks a function which it never calls", () => {
  const plugin = project();
  compile(plugin, "plugin.so", "void missing(void); void unused(void) { missing(); }", "-shared", "-fPIC", "-zlazy");
  const source = "int main(int argc, char **argv) { return !dlopen(argv[1], RTLD_LAZY); }";
  const folder = suite({ host: source }, { "a.test": `RUN: host ${plugin}/plugin.so\n` });
  expect(run(folder, ["--warm=host"])).toMatchObject({ status: 0, warm: { host: 1 }, stderr: "" });
});

test("a command line that is too long for a server runs cold", () => {
  const word = "x".repeat(100_000);
  const source = "int main(int argc, char **argv) { return strlen(argv[2]) != 100000; }";
  const folder = suite({ long: source }, { "a.test": `RUN: long a ${word}\nRUN: long ${word} ${word}\n` });
  expect(run(folder, ["--warm=long"])).toMatchObject({
    status: 0,
    warm: { long: 1 },
    reasons: { long: "its arguments and variables are too long" },
  });
});

test("a large program runs the same from huge pages, with what its constructor patched", () => {
  const padding = 'asm(".text\\n.fill 10000000\\n");';
  const source = `${padding} int middle(int n) { return n + 1; } ${padding}
    const char table[20000000] = { [10000000] = 1 };
    volatile char *entry = (char *)table + 10000000;
    __attribute__((constructor)) void patch(void) {
      void *page = (void *)((long)entry & -getpagesize());
      mprotect(page, 1, PROT_READ | PROT_WRITE), ++*entry, mprotect(page, 1, PROT_READ);
    }
    int main(int argc) {
      volatile char *large = malloc(400000);
      for (int count = 0; count < 3000; count++) memset(malloc(1000), 1, 1000);
      if (argc > 1) free((void *)large), *large = 1;
      return middle(argc) != *entry;
    }`;
  const script = "RUN: large\nRUN: not --crash large use-after-free\n";
  const folder = suite({ large: [source, "-no-pie", "-fno-toplevel-reorder"] }, { "a.test": script });
  expect(run(folder, ["--warm=large", "--repeat=100"])).toMatchObject({ status: 0, warm: { large: 200 }, stderr: "" });
});

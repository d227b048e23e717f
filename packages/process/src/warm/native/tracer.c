// Usage: tracer LIBRARY EXECUTABLE ARGV0 ARGC, in the program's folder and environment, with the socket on SOCKET_FD.
// Starts the program with LIBRARY preloaded, and follows it as far as main.
#include "tracer.h"

#include <dlfcn.h>
#include <sched.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

struct facts *facts;

static pid_t start(char **words);
static void follow(pid_t pid);

int main(int count, char **words) {
  if (count != 5) return 2;
  // tslit may have died before this, and then the socket has no other end.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (recv(SOCKET_FD, &(char){0}, 1, MSG_DONTWAIT) == 0) return 1;

  if (memfd_create("", 0) != FACTS_FD || ftruncate(FACTS_FD, sizeof *facts) != 0) refuse("there is no memory: %m");
  facts = mmap(NULL, sizeof *facts, PROT_READ | PROT_WRITE, MAP_SHARED, FACTS_FD, 0);
  if (facts == MAP_FAILED) refuse("there is no memory: %m");
  facts->examined_fd = -1;
  const void *loader = dlsym(RTLD_DEFAULT, "_rtld_global_ro");
  if (loader) memcpy(facts->lazy_loader, loader, sizeof facts->lazy_loader);

  depend_on(words[2]);
  follow(start(words));
  return 0;
}

void refuse(const char *format, ...) {
  char text[REPORT_BYTES] = "refused ";
  va_list values;
  va_start(values, format);
  vsnprintf(text + strlen(text), sizeof text - strlen(text), format, values);
  send(SOCKET_FD, text, strlen(text), MSG_NOSIGNAL);
  _exit(1);
}

// The program becomes a child of tslit, not of the tracer, so that the same can hold for its forks.
static pid_t start(char **words) {
  int count = atoi(words[4]), gate[2], unused[2];
  char **arguments = calloc(count + 1, sizeof *arguments);
  if (!arguments || pipe2(gate, O_CLOEXEC) != 0 || pipe2(unused, O_CLOEXEC) != 0) refuse("it could not start: %m");
  for (int index = 0; index < count; index++) arguments[index] = index == 0 ? words[3] : "";
  for (int fd = 0; fd < 3; fd++) dup2(unused[fd > 0], fd);
  // These become the last two variables, and the server removes them.
  setenv("LD_PRELOAD", words[1], 1);
  setenv("LD_BIND_NOW", "1", 1);

  pid_t tracer = getpid(), pid = syscall(SYS_clone, CLONE_PARENT | SIGCHLD, 0, 0, 0, 0);
  char byte = 0;
  if (pid < 0) refuse("it could not start: %m");
  if (pid == 0) {
    // Under Yama only an ancestor may trace a process, unless the process says otherwise.
    prctl(PR_SET_PTRACER, tracer);
    close(gate[1]);
    if (write(unused[1], &byte, 1) != 1 || read(gate[0], &byte, 1) != 1) _exit(1);
    execv(words[2], arguments);
    refuse("it could not start: %m");
  }
  long options = PTRACE_O_EXITKILL | PTRACE_O_TRACEEXEC | PTRACE_O_TRACESYSGOOD;
  if (read(unused[0], &byte, 1) != 1 || ptrace(PTRACE_SEIZE, pid, 0, options) != 0 || write(gate[1], &byte, 1) != 1)
    refuse("this system does not let tslit watch a program start (ptrace: %m)");
  return pid;
}

static _Noreturn void refuse_signal(pid_t pid, int signal) {
  siginfo_t info = {0};
  ptrace(PTRACE_GETSIGINFO, pid, 0, &info);
  const char *breach = signal == SIGSEGV ? breach_of(&facts->guards, (uintptr_t)info.si_addr) : NULL;
  if (breach) refuse("%s", breach);
  refuse("it gets a signal before main (%s)", strsignal(signal));
}

static void follow(pid_t pid) {
  for (int status;; ptrace(PTRACE_SYSCALL, pid, 0, 0)) {
    if (waitpid(pid, &status, __WALL) != pid || !WIFSTOPPED(status)) refuse("it ends before main");
    if (status >> 16 == PTRACE_EVENT_EXEC) continue;
    if (WSTOPSIG(status) != (SIGTRAP | 0x80)) refuse_signal(pid, WSTOPSIG(status));

    struct __ptrace_syscall_info call;
    if (ptrace(PTRACE_GET_SYSCALL_INFO, pid, sizeof call, &call) < 0) refuse("warm launches need Linux 5.3 or later");
    if (call.op == PTRACE_SYSCALL_INFO_EXIT) {
      note_result(call.exit.rval);
      continue;
    }
    if (call.entry.nr == SYS_close && (int)call.entry.args[0] == MARK_MAIN) break;
    check_call(pid, call.entry.nr, call.entry.args);
  }
  check_nothing_is_open();
  ptrace(PTRACE_DETACH, pid, 0, 0);
}

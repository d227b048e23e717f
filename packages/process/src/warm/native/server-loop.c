// A server at work: for each request that it fits, it makes a fork that is as a new process would be at main.
#include <sched.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "server.h"

static struct request request;
static int fds[REQUEST_FDS], fd_count;
static char *text_end;
static char programs_name[16];
static pid_t *thread_id;

__attribute__((format(printf, 2, 3))) static void reply(int pid_or_answer, const char *format, ...) {
  struct reply reply = {.pid_or_answer = pid_or_answer};
  va_list values;
  va_start(values, format);
  if (format) vsnprintf(reply.reason, sizeof reply.reason, format, values);
  va_end(values);
  if (write(fds[REPLY_PIPE], &reply, sizeof reply) < 0 && pid_or_answer > 0) _exit(1);
}

// Exits once tslit has closed the socket, which it does by dying too.
static void receive(void) {
  union {
    struct cmsghdr header;
    char room[CMSG_SPACE(sizeof fds)];
  } control;
  char *text = start.request_text;
  struct iovec parts[] = {{&request, sizeof request}, {text, TEXT_BYTES}};
  struct msghdr message = {
      .msg_iov = parts, .msg_iovlen = 2, .msg_control = &control, .msg_controllen = sizeof control};
  ssize_t length = recvmsg(SOCKET_FD, &message, 0);
  if (length <= 0 || message.msg_flags & (MSG_TRUNC | MSG_CTRUNC)) _exit(0);
  fd_count = (control.header.cmsg_len - CMSG_LEN(0)) / sizeof *fds;
  memcpy(fds, CMSG_DATA(&control.header), fd_count * sizeof *fds);
  text_end = text + length - sizeof request;
  if (request.kind != LAUNCH) return;
  // The client sends only launches with a number of arguments that the server takes, and its names of variables.
  set_argument_count(request.argc);
  for (int index = 1; index < start.argc; index++) start.argv[index] = text, text += strlen(text) + 1;
  for (int index = 0; index < start.envc; index++) start.envp[index] = text, text += strlen(text) + 1;
}

// Whether a new process would find, before main, all that the server found. Replies if not.
static bool fits(void) {
  for (int index = 0; index < start.asked_count; index++) {
    const char *name = start.asked[index].name, *then = start.asked[index].value;
    const char *now = find_variable(start.envp, name);
    if (then && now ? strcmp(then, now) == 0 : then == now) continue;
    int length = strlen(name) - 1;
    reply(OTHER_WORLD, "it reads the variable %.*s before main, which has too many values", length, name);
    return false;
  }
  const struct facts *facts = start.facts;
  struct stat file;
  if (facts->examined_fd >= 0 && (fstat(fds[facts->examined_fd], &file) != 0 || !S_ISFIFO(file.st_mode))) {
    const char *name = (const char *[]){"stdin", "stdout", "stderr"}[facts->examined_fd];
    reply(DECLINED, "it examines its %s before main, and that was not a pipe", name);
    return false;
  }
  for (int index = 0; index < facts->file_count; index++) {
    const char *path = facts->paths + facts->files[index].path_at;
    struct file_state state = state_of(fds[FOLDER], path);
    if (memcmp(&state, &facts->files[index].state, sizeof state) == 0) continue;
    if (*path == '/') reply(STALE, "%s keeps changing", path);
    else reply(OTHER_WORLD, "it reads '%s' before main, and runs in too many folders", path);
    return false;
  }
  return true;
}

// Not fork(), which would run the program's fork handlers. CLONE_PARENT makes the process tslit's own child.
static pid_t fork_for_tslit(void) {
  void *robust_list = NULL;
  size_t bytes = 0;
  syscall(SYS_get_robust_list, 0, &robust_list, &bytes);
  pid_t pid = syscall(SYS_clone, CLONE_PARENT | SIGCHLD, 0, 0, 0, 0);
  if (pid != 0) return pid;
  *thread_id = syscall(SYS_set_tid_address, start.facts->thread_end_address);
  syscall(SYS_set_robust_list, robust_list, bytes);
  return 0;
}

// A fork that fails here is still in the server's process group, and is waited for with the server.
static void take_over(void) {
  bool is_ready = fchdir(fds[FOLDER]) == 0 && show_text(start.envc > 0 ? start.envp[0] : text_end, text_end);
  for (int fd = 0; fd < 3; fd++) is_ready &= dup2(fds[fd], fd) == fd;
  if (!is_ready || (request.starts_session ? setsid() : setpgid(0, 0)) < 0) _exit(1);
  prctl(PR_SET_NAME, programs_name);
  close(SOCKET_FD);
  reply(getpid(), NULL);
}

static void report_ready(const struct rusage *usage) {
  long start_us = (usage->ru_utime.tv_sec + usage->ru_stime.tv_sec) * 1000000 + usage->ru_utime.tv_usec +
                  usage->ru_stime.tv_usec + start.facts->slept_us;
  char text[REPORT_BYTES];
  int length = snprintf(text, sizeof text, "ready %d %ld", getpid(), start_us);
  send(SOCKET_FD, text, length, MSG_NOSIGNAL);
}

void serve(const struct rusage *start_usage) {
  // The program's handlers must not run in the server.
  sigset_t all, programs_mask;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, &programs_mask);
  hide_library();
  learn_layout();
  thread_id = find_thread_id();
  if (chdir("/") != 0) refuse("it could not leave its folder");
  // So that a test's pgrep or pkill does not take the server for the program.
  prctl(PR_GET_NAME, programs_name);
  prctl(PR_SET_NAME, "tslit-server");
  report_ready(start_usage);

  for (pid_t pid = -1; pid != 0;) {
    receive();
    if (request.kind == MAP_HUGE_PAGES) {
      map_huge_pages(request, fds[0]);
    } else if (fits()) {
      pid = fork_for_tslit();
      if (pid < 0) reply(DECLINED, "it could not fork");
      if (pid == 0) take_over();
    }
    for (int index = 0; index < fd_count; index++) close(fds[index]);
  }
  divide_heap();
  sigprocmask(SIG_SETMASK, &programs_mask, NULL);
}

// Which system calls a program may make before main. Any call that is not named here makes it run cold.
#include <limits.h>
#include <linux/futex.h>
#include <linux/magic.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <sys/statfs.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

#include "tracer.h"

// Bit N is set while the program has a file of its own open as descriptor N.
static uint64_t own_fds;
static enum { NOTHING, OPENING, SLEEPING } pending;
static bool has_malloc_key;

static int64_t now_us(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec * INT64_C(1000000) + time.tv_nsec / 1000;
}

static bool is_own(int fd) { return fd >= 0 && fd < 64 && (own_fds >> fd & 1); }
static bool starts_with(const char *text, const char *start) { return strncmp(text, start, strlen(start)) == 0; }

// A file's times go in ticks, of up to two seconds where they are whole seconds. So a change goes unnoticed if it
// comes in the same tick as the one before, and the program must not read the file until that tick is over.
static struct file_state settled_state_of(const char *path) {
  struct file_state state = state_of(AT_FDCWD, path);
  int64_t tick_us = state.changed_ns % 1000000000 == 0 ? 2000000 : 10000;
  int64_t left_us = state.changed_ns / 1000 + tick_us - now_us(CLOCK_REALTIME);
  // A file server's clock may be ahead.
  if (left_us > 0) usleep(left_us < tick_us ? left_us : tick_us);
  return state;
}

struct file_state depend_on(const char *whole_path) {
  char path[PATH_MAX];
  strcpy(path, whole_path);
  struct file_state state = settled_state_of(path);
  // One missing folder stands for everything in it, which saves most of the checks.
  for (char *slash; state.error == ENOENT && (slash = strrchr(path, '/')) && slash > path;) {
    *slash = 0;
    if (state_of(AT_FDCWD, path).error == ENOENT) continue;
    *slash = '/';
    break;
  }
  for (int index = 0; index < facts->file_count; index++)
    if (strcmp(facts->paths + facts->files[index].path_at, path) == 0) return state;
  if (facts->file_count == COUNT(facts->files) || facts->path_bytes + strlen(path) >= sizeof facts->paths)
    refuse("it looks for too many files before main");
  facts->files[facts->file_count].state = state;
  facts->files[facts->file_count++].path_at = facts->path_bytes;
  facts->path_bytes = stpcpy(facts->paths + facts->path_bytes, path) + 1 - facts->paths;
  return state;
}

static const char *text_at(pid_t pid, uint64_t address) {
  static char text[PATH_MAX];
  // The read stops at the first page that is not mapped.
  ssize_t length = process_vm_readv(pid, &(struct iovec){text, sizeof text}, 1,
                                    &(struct iovec){(void *)(uintptr_t)address, sizeof text}, 1, 0);
  if (length > 0 && memchr(text, 0, length)) return text;
  refuse("%s", breach_of(&facts->guards, address) ?: "it names an unreadable path before main");
}

// `stat` shows when a plain file changes. It does not for a device, or for what the kernel makes up.
static struct file_state look_up(int folder, const char *path) {
  struct statfs system = {0};
  statfs(path, &system);
  bool is_made_up = system.f_type == PROC_SUPER_MAGIC || system.f_type == SYSFS_MAGIC || starts_with(path, "/proc/") ||
                    starts_with(path, "/sys/") || starts_with(path, "/dev/fd/") || starts_with(path, "/dev/std");
  if (is_made_up || (folder != AT_FDCWD && *path != '/')) refuse("it reads %s before main", path);
  struct file_state state = state_of(AT_FDCWD, path);
  if (!state.error && !S_ISREG(state.mode) && !S_ISDIR(state.mode)) refuse("it reads %s before main", path);
  return depend_on(path);
}

static void open_file(int folder, const char *path, int flags) {
  if ((flags & O_ACCMODE) != O_RDONLY || flags & (O_CREAT | O_TRUNC)) refuse("it writes to %s before main", path);
  if (S_ISDIR(look_up(folder, path).mode) || flags & O_NOFOLLOW) refuse("it reads %s before main", path);
  pending = OPENING;
}

// The answer holds for any launch in which that descriptor is a pipe. Two descriptors could be compared.
static void examine(int fd) {
  if (is_own(fd)) return;
  if (fd < 0 || fd > 2 || (facts->examined_fd >= 0 && facts->examined_fd != fd))
    refuse("it examines its descriptors before main");
  facts->examined_fd = fd;
}

static void stat_at(int folder, const char *path, int flags) {
  if (*path == 0) examine(folder);
  else if (flags & AT_SYMLINK_NOFOLLOW) refuse("it reads %s before main", path);
  else look_up(folder, path);
}

static void read_link(const char *path) {
  if (strcmp(path, "/proc/self/exe") != 0) refuse("it reads %s before main", path);
}

// Passes on a refusal of the server's own.
static _Noreturn void send_to(pid_t pid, int fd, uint64_t text) {
  if (fd == SOCKET_FD) refuse("%s", text_at(pid, text) + strlen("refused "));
  refuse("it uses a socket before main");
}

void check_call(pid_t pid, long number, const uint64_t argument[6]) {
  int fd = argument[0];
  char folder[PATH_MAX];
  switch (number) {
  // A fork inherits what these do, or they give every process the same answer.
  case SYS_brk: case SYS_munmap: case SYS_mremap: case SYS_mprotect:
  case SYS_rt_sigaction: case SYS_rt_sigprocmask: case SYS_sigaltstack: case SYS_rseq: case SYS_set_robust_list:
  case SYS_getuid: case SYS_geteuid: case SYS_getgid: case SYS_getegid: case SYS_uname: case SYS_sysinfo:
  case SYS_sched_getaffinity: case SYS_sched_yield:
    return;
  case SYS_set_tid_address: facts->thread_end_address = argument[0]; return;
  case SYS_prlimit64: if (argument[2]) refuse("it changes a limit before main"); return;
  case SYS_prctl: if (argument[0] == PR_CAPBSET_READ) return; break;
  case SYS_futex: if ((argument[1] & FUTEX_CMD_MASK) == FUTEX_WAKE) return; break;
  case SYS_madvise:
    if (argument[2] <= MADV_DONTNEED || argument[2] == MADV_HUGEPAGE || argument[2] == MADV_NOHUGEPAGE) return;
    break;
  case SYS_mmap:
    fd = argument[4];
    if (argument[3] & MAP_ANONYMOUS ? !(argument[3] & MAP_SHARED) : is_own(fd) || fd == FACTS_FD) return;
    refuse("it maps memory before main that its forks would share");
  case SYS_nanosleep: case SYS_clock_nanosleep:
    pending = SLEEPING;
    facts->slept_us -= now_us(CLOCK_MONOTONIC);
    return;
  case SYS_getrandom:
    // malloc draws eight bytes, with which it notices a double free. Libraries draw one to see if the call exists.
    if (argument[2] != GRND_NONBLOCK || (argument[1] > 1 && (argument[1] != 8 || has_malloc_key)))
      refuse("it draws random numbers before main");
    has_malloc_key |= argument[1] == 8;
    return;

  case SYS_openat: open_file(fd, text_at(pid, argument[1]), argument[2]); return;
  case SYS_newfstatat: stat_at(fd, text_at(pid, argument[1]), argument[3]); return;
  case SYS_statx: stat_at(fd, text_at(pid, argument[1]), argument[2]); return;
  case SYS_faccessat: stat_at(fd, text_at(pid, argument[1]), 0); return;
  case SYS_readlinkat: read_link(text_at(pid, argument[1])); return;
#ifdef __x86_64__
  case SYS_arch_prctl: return;
  case SYS_access: look_up(AT_FDCWD, text_at(pid, argument[0])); return;
  case SYS_readlink: read_link(text_at(pid, argument[0])); return;
#endif
  case SYS_getcwd:
    if (!getcwd(folder, sizeof folder)) break;
    depend_on(".");
    depend_on(folder);
    return;
  case SYS_fstat: case SYS_lseek: examine(fd); return;
  case SYS_ioctl: if (argument[1] != TCGETS) break; examine(fd); return;
  case SYS_read: case SYS_pread64: if (fd >= 0 && !is_own(fd)) refuse("it reads its input before main"); return;
  case SYS_close:
    if (fd < 0) return;
    if (!is_own(fd)) refuse("it closes a descriptor before main");
    own_fds &= ~(UINT64_C(1) << fd);
    return;

  // The rest are here for the sake of a clear reason.
  case SYS_sendto: send_to(pid, fd, argument[1]);
  case SYS_statfs: refuse("it reads %s before main", text_at(pid, argument[0]));
  case SYS_write: case SYS_writev: refuse("it prints before main");
  case SYS_clone: case SYS_clone3: refuse("it starts a thread or a process before main");
  case SYS_getpid: case SYS_gettid: case SYS_getppid: refuse("it asks for a process id before main");
  case SYS_clock_gettime: case SYS_gettimeofday: case SYS_getrusage: refuse("it reads the clock before main");
  case SYS_exit_group: refuse("it ends before main");
  }
  refuse("it makes system call %ld before main", number);
}

void note_result(int64_t result) {
  if (pending == SLEEPING) facts->slept_us += now_us(CLOCK_MONOTONIC);
  if (pending == OPENING && result >= 64) refuse("it opens too many files before main");
  if (pending == OPENING && result >= 0) own_fds |= UINT64_C(1) << result;
  pending = NOTHING;
}

void check_nothing_is_open(void) {
  if (own_fds != 0) refuse("it opens a file before main and keeps it open");
}

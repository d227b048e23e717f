// What the three native parts of a warm launch agree on. They are always built together.
//
//   client   is loaded into tslit. It keeps the table of servers, which all worker threads share.
//   tracer   starts a program, and watches every system call that it makes before main.
//   server   is preloaded into that program. It takes the place of main, and forks for each request.
#pragma once

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/stat.h>

#define EXPORT __attribute__((visibility("default")))
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

// The first message on the socket is text: "ready PID MICROSECONDS" or "refused REASON". Then come the requests.
enum { SOCKET_FD = 3, FACTS_FD = 4, REPORT_BYTES = 512 };

// The server tells the tracer that it has reached main by closing this descriptor.
enum { MARK_MAIN = -7001 };

// A server that is started with this many arguments takes any smaller number too. start-server.ts has the same number.
enum { ANY_COUNT = 509 };

struct range {
  uint64_t start, bytes;
};

static inline bool is_in(struct range range, uint64_t address) { return address - range.start < range.bytes; }

// Memory that the server protects until main, so that code which uses it crashes.
struct guards {
  struct range arguments, variables, clock;
};

static inline const char *breach_of(const struct guards *guards, uint64_t address) {
  if (is_in(guards->arguments, address)) return "it reads its arguments before main";
  if (is_in(guards->variables, address)) return "it reads its environment before main, and not through getenv";
  return is_in(guards->clock, address) ? "it reads the clock before main" : NULL;
}

// What `stat` said of a path. All is zero but `error` if it failed, and a folder's contents do not count.
struct file_state {
  int64_t error, device, inode, mode, size, modified_ns, changed_ns;
};

static inline struct file_state state_of(int folder, const char *path) {
  struct stat file;
  if (fstatat(folder, path, &file, 0) != 0) return (struct file_state){.error = errno};
  struct file_state state = {.device = file.st_dev, .inode = file.st_ino, .mode = file.st_mode};
  if (S_ISDIR(file.st_mode)) return state;
  state.size = file.st_size;
  state.modified_ns = file.st_mtim.tv_sec * INT64_C(1000000000) + file.st_mtim.tv_nsec;
  state.changed_ns = file.st_ctim.tv_sec * INT64_C(1000000000) + file.st_ctim.tv_nsec;
  return state;
}

// What the tracer and the server tell each other, in a file that both map.
struct facts {
  struct guards guards;
  // The start of the loader's settings, as they are without LD_BIND_NOW.
  int lazy_loader[32];
  // What the kernel is to clear when the first thread ends.
  uint64_t thread_end_address;
  int64_t slept_us;
  // The standard descriptor that the program asked about and found to be a pipe, or -1.
  int examined_fd;
  // Every path that the loader or the program looked for, found or not.
  int file_count;
  size_t path_bytes;
  struct {
    struct file_state state;
    size_t path_at;
  } files[2048];
  char paths[1 << 17];
};

// A launch is followed by the arguments after the first, then the variables, each with its NUL.
// MAP_HUGE_PAGES comes with a copy of what the server has in `range`.
struct request {
  enum { LAUNCH, MAP_HUGE_PAGES } kind;
  int argc;
  bool starts_session, is_code;
  struct range range;
};
enum { TEXT_BYTES = 1 << 17, HUGE_PAGE_BYTES = 2 << 20 };

// The descriptors that come with a launch: 0, 1, 2 and these.
enum { REPLY_PIPE = 3, FOLDER, REQUEST_FDS };

// The answers of `warm_launch` that are no pid. servers.ts has the same numbers.
enum { NO_SERVER = 0, OTHER_WORLD = -1, STALE = -2, DECLINED = -3 };

struct reply {
  int pid_or_answer;
  char reason[200];
};

// The client's dealings with the kernel.
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include "client.h"

enum { ADVICE_COLLAPSE = 25, NAME_BYTES = 240 };

bool send_request(int socket, struct request request, const char *text, size_t text_bytes, const int *fds, int count) {
  union {
    struct cmsghdr header;
    char room[CMSG_SPACE(REQUEST_FDS * sizeof *fds)];
  } control = {.header = {.cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS}};
  control.header.cmsg_len = CMSG_LEN(count * sizeof *fds);
  memcpy(CMSG_DATA(&control.header), fds, count * sizeof *fds);
  struct iovec parts[] = {{&request, sizeof request}, {(void *)text, text_bytes}};
  struct msghdr message = {
      .msg_iov = parts, .msg_iovlen = 2, .msg_control = &control, .msg_controllen = CMSG_SPACE(count * sizeof *fds)};
  return sendmsg(socket, &message, MSG_NOSIGNAL | MSG_DONTWAIT) > 0;
}

int copy_to_huge_pages(const char *path, uint64_t offset, uint64_t length) {
  // The name shows in /proc/PID/maps, and can hold only the end of a long path.
  const char *name = path + (strlen(path) > NAME_BYTES ? strlen(path) - NAME_BYTES : 0);
  int file = open(path, O_RDONLY | O_CLOEXEC), copy = memfd_create(name, MFD_CLOEXEC);
  char *room = mmap(NULL, length + HUGE_PAGE_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  char *pages = room + (-(uintptr_t)room & (HUGE_PAGE_BYTES - 1));
  bool is_good = file >= 0 && copy >= 0 && room != MAP_FAILED && ftruncate(copy, length) == 0 &&
                 mmap(pages, length, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED, copy, 0) == pages;
  // The kernel makes a huge page only where there is a small one. It copies least if the data comes afterwards.
  for (uint64_t at = 0; is_good && at < length; at += HUGE_PAGE_BYTES)
    is_good = pwrite(copy, "", 1, at) == 1 && madvise(pages + at, HUGE_PAGE_BYTES, ADVICE_COLLAPSE) == 0 &&
              pread(file, pages + at, HUGE_PAGE_BYTES, offset + at) == HUGE_PAGE_BYTES;
  if (room != MAP_FAILED) munmap(room, length + HUGE_PAGE_BYTES);
  if (file >= 0) close(file);
  if (copy >= 0 && !is_good) close(copy);
  return is_good ? copy : -1;
}

int spawn_tracer(char **argv, char **envp, const char *folder, int *group, int *socket) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) return errno;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], SOCKET_FD);
  for (int fd = 0; fd < 3; fd++) posix_spawn_file_actions_addopen(&actions, fd, "/dev/null", O_RDWR, 0);
  posix_spawn_file_actions_addclosefrom_np(&actions, SOCKET_FD + 1);
  posix_spawn_file_actions_addchdir_np(&actions, folder);

  // As for a cold launch: no signal is blocked or ignored, not even those that sigfillset leaves out.
  posix_spawnattr_t attributes;
  sigset_t signals;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, memset(&signals, 0, sizeof signals));
  posix_spawnattr_setsigdefault(&attributes, memset(&signals, 0xff, sizeof signals));
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  int error = posix_spawn(group, argv[0], &actions, &attributes, argv, envp);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (error) close(ends[0]);
  else *socket = ends[0];
  return error;
}

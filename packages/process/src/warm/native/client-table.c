// The servers of all worker threads. They are kept here, and not in JavaScript, because a thread can be ended at any
// point of its JavaScript but never inside one of these calls: so no lock stays held and no server is forgotten.
// servers.ts describes each call.
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "client.h"

enum {
  MAX_SERVERS = 48,
  // Servers with one key, which differ in what they found before main.
  MAX_WORLDS = 4,
  // A server gives way to a new one only when this many launches have passed it by.
  IDLE_LAUNCHES = 256,
  // A server that takes this long to fork has been stopped by somebody.
  REPLY_WAIT_MS = 30000,
};

static struct server {
  enum { FREE, STARTING, REPORTED, SERVING } state;
  int run, group, socket;
  char *key, *names;
  int64_t bytes, last_launch;
} servers[MAX_SERVERS];

static struct image {
  int run, fd;
  char *key;
  int64_t bytes;
} images[8];

static int open_runs[32], last_run;
static int64_t launches, used_bytes, max_bytes;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER, image_lock = PTHREAD_MUTEX_INITIALIZER;

static void unlock(pthread_mutex_t **mutex) { pthread_mutex_unlock(*mutex); }
// Holds the lock until the end of the block.
#define HOLD(mutex) \
  __attribute__((cleanup(unlock), unused)) pthread_mutex_t *held_##mutex = (pthread_mutex_lock(&mutex), &mutex)
#define EACH(item, array) for (__typeof__(*array) *item = array; item < array + COUNT(array); item++)

static bool has_key(const struct server *server, int run, const char *key) {
  return server->state != FREE && server->run == run && strcmp(server->key, key) == 0;
}

static struct server *find(int group) {
  EACH(server, servers) if (server->state != FREE && server->group == group) return server;
  return NULL;
}

static bool is_open(int run) {
  EACH(open, open_runs) if (*open == run) return true;
  return false;
}

// A fork that has become a launch has left the group.
static void end(struct server *server) {
  kill(-server->group, SIGKILL);
  while (waitpid(-server->group, NULL, 0) > 0 || errno == EINTR) {}
  close(server->socket);
  free(server->key), free(server->names);
  used_bytes -= server->bytes;
  *server = (struct server){.state = FREE};
}

static struct server *end_most_idle(void) {
  struct server *oldest = NULL;
  EACH(server, servers) {
    if (server->state != FREE && (!oldest || server->last_launch < oldest->last_launch)) oldest = server;
  }
  if (!oldest || launches - oldest->last_launch < IDLE_LAUNCHES) return NULL;
  end(oldest);
  return oldest;
}

static bool take_memory(int64_t bytes) {
  while (bytes <= max_bytes && used_bytes + bytes > max_bytes && end_most_idle()) {}
  if (used_bytes + bytes > max_bytes) return false;
  used_bytes += bytes;
  return true;
}

EXPORT int warm_open(int64_t memory_bytes) {
  HOLD(lock);
  max_bytes = memory_bytes;
  EACH(open, open_runs) if (*open == 0) return *open = ++last_run;
  return 0;
}

EXPORT void warm_close(int run) {
  HOLD(image_lock);
  HOLD(lock);
  EACH(open, open_runs) if (*open == run) *open = 0;
  // All at once, so that they die side by side.
  EACH(server, servers) if (server->state != FREE && server->run == run) kill(-server->group, SIGKILL);
  EACH(server, servers) if (server->state != FREE && server->run == run) end(server);
  EACH(image, images) {
    if (image->run != run) continue;
    if (image->fd >= 0) close(image->fd);
    free(image->key);
    used_bytes -= image->bytes;
    *image = (struct image){0};
  }
}

EXPORT int warm_start(int run, const char *key, const char *names, char **argv, char **envp, const char *folder) {
  HOLD(lock);
  struct server *slot = NULL;
  int worlds = 0;
  EACH(server, servers) {
    if (server->state == FREE) slot = server;
    else if (has_key(server, run, key) && server->state != SERVING) return server->group;
    else worlds += has_key(server, run, key);
  }
  if (!is_open(run)) return -ECANCELED;
  if (worlds == MAX_WORLDS) return -EMLINK;
  if (!slot && !(slot = end_most_idle())) return -ENOSPC;
  struct server server = {.state = STARTING, .run = run, .last_launch = launches};
  server.key = strdup(key), server.names = strdup(names);
  int error = server.key && server.names ? spawn_tracer(argv, envp, folder, &server.group, &server.socket) : ENOMEM;
  if (error) free(server.key), free(server.names);
  else *slot = server;
  return error ? -error : server.group;
}

EXPORT void warm_release(int run, const char *name) {
  HOLD(lock);
  EACH(server, servers) if (server->state != FREE && server->run == run && strstr(server->names, name)) end(server);
}

EXPORT int warm_report(int group, int wait_ms, char text[REPORT_BYTES]) {
  struct pollfd socket = {.fd = -1, .events = POLLIN};
  {
    HOLD(lock);
    struct server *server = find(group);
    if (!server || server->state == SERVING) return -1;
    if (server->state == STARTING) socket.fd = server->socket;
  }
  // At worst the descriptor is closed meanwhile, and the wait is for something else.
  poll(&socket, 1, socket.fd < 0 ? 1 : wait_ms);
  HOLD(lock);
  struct server *server = find(group);
  if (!server || server->state != STARTING) return 0;
  ssize_t length = recv(server->socket, text, REPORT_BYTES, MSG_DONTWAIT);
  if (length < 0 && errno == EAGAIN) return 0;
  server->state = REPORTED;
  return length > 0 ? length : sprintf(text, "refused it ends before main");
}

EXPORT void warm_share(int run, int group, const char *key, const char *path, uint64_t offset, uint64_t length,
                       uint64_t address, bool is_code) {
  HOLD(image_lock);
  struct image *found = NULL;
  EACH(image, images) if (image->run == run && strcmp(image->key, key) == 0) found = image;
  EACH(image, images) {
    if (found || image->run != 0) continue;
    {
      HOLD(lock);
      // The servers themselves matter more.
      if (!is_open(run) || used_bytes + (int64_t)length > max_bytes / 2 || !(image->key = strdup(key))) return;
      used_bytes += length;
    }
    *(found = image) = (struct image){run, copy_to_huge_pages(path, offset, length), image->key, length};
  }
  HOLD(lock);
  struct server *server = find(group);
  struct request request = {.kind = MAP_HUGE_PAGES, .is_code = is_code, .range = {address, length}};
  if (server && found && found->fd >= 0) send_request(server->socket, request, NULL, 0, &found->fd, 1);
}

EXPORT bool warm_admit(int group, int64_t bytes) {
  HOLD(lock);
  struct server *server = find(group);
  if (!server) return false;
  server->last_launch = launches;
  if (bytes < 0 || !take_memory(bytes)) return end(server), false;
  // The tracer has let go, and has nothing left to do but exit.
  kill(group, SIGKILL);
  while (waitpid(group, NULL, 0) < 0 && errno == EINTR) {}
  server->bytes = bytes;
  server->state = SERVING;
  return true;
}

// Gives the server's group, or 0 if it has another key.
static int group_to_ask(struct server *server, int run, const char *key) {
  HOLD(lock);
  return server->state == SERVING && has_key(server, run, key) ? server->group : 0;
}

// A fork replies just before it enters main. So without a reply the command has not run, and may still run cold.
static struct reply ask(int group, struct request request, const char *text, size_t text_bytes, int fds[REQUEST_FDS]) {
  struct reply reply = {STALE, "its server did not answer"};
  int ends[2];
  if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) != 0) return reply;
  fds[REPLY_PIPE] = ends[1];
  bool is_busy;
  {
    HOLD(lock);
    struct server *server = find(group);
    is_busy = server && !send_request(server->socket, request, text, text_bytes, fds, REQUEST_FDS) && errno == EAGAIN;
  }
  close(ends[1]);
  while (poll(&(struct pollfd){.fd = ends[0], .events = POLLIN}, 1, REPLY_WAIT_MS) < 0 && errno == EINTR) {}
  bool is_useless = read(ends[0], &reply, sizeof reply) > 0 ? reply.pid_or_answer == STALE : !is_busy;
  close(ends[0]);

  HOLD(lock);
  struct server *server = find(group);
  if (server && is_useless) end(server);
  else if (server && reply.pid_or_answer > 0) server->last_launch = launches;
  return reply;
}

EXPORT int warm_launch(int run, const char *key, int argc, const char *text, size_t text_bytes, const char *folder,
                       const int standard_fds[3], bool starts_session, char reason[REPORT_BYTES]) {
  struct reply reply = {.pid_or_answer = NO_SERVER};
  struct request request = {.kind = LAUNCH, .argc = argc, .starts_session = starts_session};
  int fds[REQUEST_FDS] = {standard_fds[0], standard_fds[1], standard_fds[2], -1, -1};
  {
    HOLD(lock);
    launches++;
  }
  EACH(server, servers) {
    int group = group_to_ask(server, run, key);
    if (group == 0) continue;
    if (fds[FOLDER] < 0) fds[FOLDER] = open(folder, O_PATH | O_DIRECTORY | O_CLOEXEC);
    if (fds[FOLDER] < 0) reply = (struct reply){DECLINED, "its folder could not be opened"};
    else if (text_bytes > TEXT_BYTES) reply = (struct reply){DECLINED, "its arguments and variables are too long"};
    else reply = ask(group, request, text, text_bytes, fds);
    if (reply.pid_or_answer > 0 || reply.pid_or_answer == DECLINED) break;
  }
  if (fds[FOLDER] >= 0) close(fds[FOLDER]);
  strcpy(reason, reply.reason);
  return reply.pid_or_answer;
}

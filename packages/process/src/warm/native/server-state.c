// What the other parts of a server share.
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include "server.h"

struct start start;

void refuse(const char *reason) {
  char text[REPORT_BYTES] = "refused ";
  send(SOCKET_FD, strcat(text, reason), strlen(reason) + strlen("refused "), MSG_NOSIGNAL);
  _exit(1);
}

void *allocate(size_t bytes) {
  void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) refuse("there is no memory");
  return memory;
}

char *find_variable(char **variables, const char *name) {
  size_t length = strlen(name);
  for (; *variables; variables++)
    if (strncmp(*variables, name, length) == 0) return *variables + length;
  return NULL;
}

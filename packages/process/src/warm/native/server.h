// The parts of a server. Each uses only those above it, and server-start.c uses them all.
#pragma once

#include <sys/resource.h>

#include "protocol.h"

// server-state.c
// The process as the kernel started it. A fork gets its own strings in these same arrays.
struct start {
  int argc, envc;
  char **argv, **envp;
  // argv[0], and the room after it for the text of a request.
  char *text, *request_text;
  struct facts *facts;
  // What getenv was asked before main, and its answers. Each name ends in "=".
  int asked_count;
  struct {
    char name[120];
    const char *value;
  } asked[128];
};

extern struct start start;

// Tells tslit why the program cannot be served, and exits.
_Noreturn void refuse(const char *reason);

void *allocate(size_t bytes);

// The value of "NAME=" in a list of variables that ends in NULL.
char *find_variable(char **variables, const char *name);

// server-registers.c
enum { READS = 1, MAY_READ = 2, RETURNS = 4 };
// What a function does while its first or second parameter (0 or 1) is still in that parameter's register. Calls are
// followed to that depth, at which the function itself counts as one.
int uses_of_parameter(const void *function, int number, int depth);

// server-libc.c
pid_t *find_thread_id(void);
// Refuses unless the server can take any number of arguments.
void check_count_is_unused(void);
void set_argument_count(int count);

// server-memory.c
void restore_lazy_binding(void);
void check_no_guarded_pointer_is_kept(void);
bool has_written_page(struct range range);
void hide_library(void);
void learn_layout(void);
// Makes /proc/self/cmdline and /proc/self/environ show the text from `start.text` to `variables`, and on to `end`.
bool show_text(const char *variables, const char *end);

// server-huge-pages.c
void map_huge_pages(struct request request, int copy);
void divide_heap(void);

// server-loop.c
// Returns only in a fork, which is then ready for main.
void serve(const struct rusage *start_usage);

// The way of a server from the loader to main. What runs on that way must not learn anything that differs between
// launches. The tracer sees to that for system calls, and this file for the arguments, the environment and the clock.
#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "server.h"

typedef int main_function(int, char **, char **);
typedef int start_function(main_function *, int, char **, void *, void *, void *, void *);
typedef char *getenv_function(const char *);

#define FAR_ADDRESS UINT64_C(0x3a7e51c00000)

static size_t page_bytes;
static char **real_variables;
static main_function *real_main;
static getenv_function *real_getenv, *real_secure_getenv;

static void protect(struct range range, int protection) {
  if (mprotect((void *)(uintptr_t)range.start, range.bytes, protection) != 0)
    refuse("this system does not let tslit protect a program's memory");
}

// The clock is read without a system call, by code that the kernel maps into each process.
static struct range clock_code(void) {
  ElfW(Ehdr) *code = (void *)getauxval(AT_SYSINFO_EHDR);
  return (struct range){(uintptr_t)code, code ? code->e_shoff + code->e_shnum * code->e_shentsize : 0};
}

// Each argument is at the start of a page that cannot be read.
static char *guarded_argument(void) { return (char *)(uintptr_t)start.facts->guards.arguments.start; }

// Each variable has two pages. Its name and "=" end the first, so that the C library's own search for a variable that
// is not set does no harm. Its value would begin the second, which cannot be read.
static char *guarded_value(int index) {
  return (char *)(uintptr_t)start.facts->guards.variables.start + (2 * index + 1) * page_bytes;
}

static char *guarded_variable(int index) { return guarded_value(index) - strcspn(real_variables[index], "=") - 1; }

// Far from all else, since a pointer into it must not be one that is left over from an earlier use of the addresses.
static struct range far_range(uint64_t near, size_t bytes) {
  void *memory = mmap((void *)(uintptr_t)near, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) refuse("there is no memory");
  return (struct range){(uintptr_t)memory, bytes};
}

static void guard_strings(void) {
  struct guards *guards = &start.facts->guards;
  guards->arguments = far_range(FAR_ADDRESS, page_bytes);
  protect(guards->arguments, PROT_NONE);
  for (int index = 1; index < start.argc; index++) start.argv[index] = guarded_argument();

  guards->variables = far_range(FAR_ADDRESS + page_bytes, (2 * start.envc + 1) * page_bytes);
  for (int index = 0; index < start.envc; index++) {
    size_t length = guarded_value(index) - guarded_variable(index);
    if (length > page_bytes) refuse("the name of a variable is too long");
    start.envp[index] = memcpy(guarded_variable(index), real_variables[index], length);
    protect((struct range){(uintptr_t)guarded_value(index), page_bytes}, PROT_NONE);
  }
}

static void remove_guard(struct range range) { munmap((void *)(uintptr_t)range.start, range.bytes); }

// The library is linked so that this runs before every other constructor, even that of the C library.
__attribute__((constructor)) static void guard(int argc, char **argv, char **envp) {
  if (environ) refuse("one of its libraries insists on starting first");
  int error = errno, envc = 0;
  while (envp[envc + 2]) envc++;
  start.argc = argc, start.argv = argv, start.envc = envc, start.envp = envp;
  start.facts = mmap(NULL, sizeof *start.facts, PROT_READ | PROT_WRITE, MAP_SHARED, FACTS_FD, 0);
  if (start.facts == MAP_FAILED) refuse("there is no memory");
  page_bytes = getauxval(AT_PAGESZ);
  restore_lazy_binding();

  start.text = allocate(strlen(argv[0]) + 1 + TEXT_BYTES);
  start.request_text = stpcpy(start.text, argv[0]) + 1;
  argv[0] = start.text;
  real_variables = memcpy(allocate((envc + 1) * sizeof *envp), envp, envc * sizeof *envp);
  guard_strings();
  // The tracer's two variables go. The auxiliary vector comes next, so their room becomes an entry of it.
  envp[envc] = NULL;
  envp[envc + 1] = (char *)AT_IGNORE;
  protect(start.facts->guards.clock = clock_code(), PROT_READ);
  errno = error;
}

static char *ask(const char *name) {
  if (!environ) return NULL;
  if (environ != start.envp) refuse("it changes its environment before main");
  int index = start.asked_count;
  if (index == COUNT(start.asked) || strlen(name) + 2 > sizeof start.asked->name)
    refuse("it reads too much of its environment before main");
  strcpy(stpcpy(start.asked[index].name, name), "=");
  char *value = find_variable(real_variables, start.asked[index].name);
  start.asked[index].value = value;
  for (int earlier = 0; earlier < index; earlier++)
    if (strcmp(start.asked[earlier].name, start.asked[index].name) == 0) return value;
  start.asked_count++;
  return value;
}

EXPORT char *getenv(const char *name) { return real_getenv ? real_getenv(name) : ask(name); }
EXPORT char *secure_getenv(const char *name) { return real_secure_getenv ? real_secure_getenv(name) : ask(name); }

static void check_arrays_are_untouched(void) {
  if (start.argv[0] != start.text) refuse("it changes its arguments before main");
  for (int index = 1; index < start.argc; index++)
    if (start.argv[index] != guarded_argument()) refuse("it changes its arguments before main");
  bool is_same = environ == start.envp;
  for (int index = 0; index < start.envc; index++) is_same &= start.envp[index] == guarded_variable(index);
  if (!is_same) refuse("it changes its environment before main");
}

__attribute__((noinline)) static void become_server(void) {
  int error = errno;
  syscall(SYS_close, MARK_MAIN);
  close(FACTS_FD);
  struct guards guards = start.facts->guards;
  protect(guards.clock, PROT_READ | PROT_EXEC);
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  if (__fpending(stdout) > 0 || __fpending(stderr) > 0) refuse("it prints before main");
  if (start.argc == ANY_COUNT) check_count_is_unused();
  check_arrays_are_untouched();
  check_no_guarded_pointer_is_kept();
  remove_guard(guards.arguments);
  remove_guard(guards.variables);
  real_getenv = (getenv_function *)dlsym(RTLD_NEXT, "getenv");
  real_secure_getenv = (getenv_function *)dlsym(RTLD_NEXT, "secure_getenv");
  serve(&usage);
  errno = error;
}

// Both of these end in a jump, so that no backtrace shows them.
static int in_place_of_main(int argc, char **argv, char **envp) {
  (void)argc, (void)argv;
  become_server();
  return real_main(start.argc, start.argv, envp);
}

EXPORT start_function __libc_start_main;
int __libc_start_main(main_function *program, int argc, char **argv, void *init, void *fini, void *end, void *stack) {
  real_main = program;
  start_function *next = (start_function *)dlsym(RTLD_NEXT, "__libc_start_main");
  return next(in_place_of_main, argc, argv, init, fini, end, stack);
}

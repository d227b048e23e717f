// What the C library remembers of its process, and a fork must have afresh. None of it is in a place that glibc
// promises, so each place is found and proved as the server starts.
#include <gnu/libc-version.h>
#include <link.h>
#include <pthread.h>
#include <time.h>
#include <unistd.h>

#include "server.h"

// glibc's record of a thread is larger than this.
enum { THREAD_RECORD_BYTES = 1024 };

// What the constructors of a library get that the program opens later.
static int *libc_argc;
static char ***libc_argv;

// A thread's clock is named after its number, so the right place is the one that changes that name.
pid_t *find_thread_id(void) {
  pid_t *record = (pid_t *)pthread_self(), id = gettid();
  for (volatile pid_t *field = record; field < record + THREAD_RECORD_BYTES / sizeof *record; field++) {
    if (*field != id) continue;
    clockid_t before = 0, after = 0;
    pthread_getcpuclockid(pthread_self(), &before);
    *field = id + 1;
    pthread_getcpuclockid(pthread_self(), &after);
    *field = id;
    if (before != after) return (pid_t *)field;
  }
  refuse("tslit does not know this system's C library");
}

static struct range range_of(const struct dl_phdr_info *library, const ElfW(Phdr) *segment) {
  return (struct range){library->dlpi_addr + segment->p_vaddr, segment->p_memsz};
}

static bool holds(const struct dl_phdr_info *library, const void *address) {
  for (const ElfW(Phdr) *segment = library->dlpi_phdr; segment < library->dlpi_phdr + library->dlpi_phnum; segment++)
    if (segment->p_type == PT_LOAD && is_in(range_of(library, segment), (uintptr_t)address)) return true;
  return false;
}

// They are in the part of its data that starts as zeros.
static bool find_arguments(const struct dl_phdr_info *libc) {
  int counts = 0, lists = 0;
  for (const ElfW(Phdr) *segment = libc->dlpi_phdr; segment < libc->dlpi_phdr + libc->dlpi_phnum; segment++) {
    if (segment->p_type != PT_LOAD) continue;
    struct range range = range_of(libc, segment);
    for (uintptr_t at = (range.start + segment->p_filesz + 3) & -4; is_in(range, at); at += 4) {
      if (*(int *)at == start.argc) libc_argc = (int *)at, counts++;
      if (at % 8 == 0 && *(char ***)at == start.argv) libc_argv = (char ***)at, lists++;
    }
  }
  return counts == 1 && lists == 1;
}

// Proof is asked for argc alone. argv's register stays untouched far into functions that have one parameter, so only
// the constructor's own code is read for it. The arguments that it leads to are guarded in any case.
static bool may_count(const void *constructor) {
  return uses_of_parameter(constructor, 0, 6) & (READS | MAY_READ) || uses_of_parameter(constructor, 1, 1) & READS;
}

static bool any_may_count(uintptr_t list, size_t bytes) {
  for (size_t at = 0; at < bytes; at += sizeof(void *))
    if (may_count(*(void **)(list + at))) return true;
  return false;
}

static int needs_exact_count(struct dl_phdr_info *library, size_t size, void *unused) {
  (void)size, (void)unused;
  if (holds(library, &start)) return false;
  if (holds(library, gnu_get_libc_version())) return !find_arguments(library);
  uintptr_t base = library->dlpi_addr, value[DT_PREINIT_ARRAYSZ + 1] = {0};
  for (const ElfW(Phdr) *segment = library->dlpi_phdr; segment < library->dlpi_phdr + library->dlpi_phnum; segment++) {
    if (segment->p_type != PT_DYNAMIC) continue;
    for (const ElfW(Dyn) *entry = (void *)(base + segment->p_vaddr); entry->d_tag != DT_NULL; entry++)
      if (entry->d_tag > 0 && entry->d_tag < COUNT(value)) value[entry->d_tag] = entry->d_un.d_val;
  }
  return (value[DT_INIT] && may_count((void *)(base + value[DT_INIT]))) ||
         any_may_count(base + value[DT_INIT_ARRAY], value[DT_INIT_ARRAYSZ]) ||
         any_may_count(base + value[DT_PREINIT_ARRAY], value[DT_PREINIT_ARRAYSZ]);
}

void check_count_is_unused(void) {
  if (dl_iterate_phdr(needs_exact_count, NULL) || !libc_argc) refuse("it may count its arguments before main");
}

// As the kernel lays them out: the count, the arguments, a null, and then the variables, which stay where they are.
void set_argument_count(int count) {
  if (count == start.argc) return;
  *libc_argc = start.argc = count;
  *libc_argv = start.argv = start.envp - count - 1;
  start.argv[-1] = (char *)(uintptr_t)count;
  start.argv[0] = start.text;
}

// What a server checks and changes in its own memory. Nothing here uses malloc, whose heap is the program's.
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "server.h"

enum { PROC_TEXT_BYTES = 1 << 22 };
#define MAX_MAPPING_BYTES (UINT64_C(1) << 32)

extern const ElfW(Ehdr) __ehdr_start __attribute__((visibility("hidden")));
extern int _rtld_global_ro[] __attribute__((weak));

static struct prctl_mm_map layout = {.exe_fd = -1};

// LD_BIND_NOW has spared each fork the search for its symbols. But it would go on to make dlopen reject a plugin
// that lacks a function which is never called. The loader's switch is the one setting that differs from the tracer's.
void restore_lazy_binding(void) {
  int *lazy = NULL, count = 0;
  for (int index = 0; _rtld_global_ro && index < COUNT(start.facts->lazy_loader); index++)
    if (start.facts->lazy_loader[index] == 1 && _rtld_global_ro[index] == 0) lazy = &_rtld_global_ro[index], count++;
  void *page = (void *)((uintptr_t)lazy & -getauxval(AT_PAGESZ));
  if (count != 1 || mprotect(page, 1, PROT_READ | PROT_WRITE) != 0) refuse("tslit does not know this system's loader");
  *lazy = 1;
  mprotect(page, 1, PROT_READ);
}

static char *read_proc(const char *path) {
  char *text = allocate(PROC_TEXT_BYTES);
  int fd = open(path, O_RDONLY);
  if (fd < 0) refuse("warm launches need /proc");
  for (ssize_t length = 0, more; (more = read(fd, text + length, PROC_TEXT_BYTES - 1 - length)) > 0;) length += more;
  close(fd);
  return text;
}

// The first page from `from` to `to` that the process has written to, or else `to`.
static uintptr_t next_written_page(int page_map, uintptr_t from, uintptr_t to) {
  const uint64_t in_use = UINT64_C(3) << 62, of_file = UINT64_C(1) << 61;
  size_t page_bytes = getauxval(AT_PAGESZ);
  uint64_t pages[512];
  // Written pages mostly come in runs, so the first read is short.
  for (size_t count = 1; from < to; count = COUNT(pages)) {
    if (pread(page_map, pages, count * sizeof *pages, from / page_bytes * sizeof *pages) <= 0)
      refuse("warm launches need /proc/self/pagemap");
    for (size_t index = 0; index < count && from < to; index++, from += page_bytes)
      if (pages[index] & in_use && !(pages[index] & of_file)) return from;
  }
  return to;
}

bool has_written_page(struct range range) {
  int page_map = open("/proc/self/pagemap", O_RDONLY);
  bool has_one = is_in(range, next_written_page(page_map, range.start, range.start + range.bytes));
  close(page_map);
  return has_one;
}

// Reads only the pages that were written. To touch the others would make every fork dearer.
static void search(int page_map, uintptr_t from, uintptr_t to) {
  size_t page_bytes = getauxval(AT_PAGESZ);
  const struct guards guards = start.facts->guards;
  if (to - from > MAX_MAPPING_BYTES) refuse("it takes too much memory before main");
  for (; (from = next_written_page(page_map, from, to)) < to; from += page_bytes)
    for (const uint64_t *word = (void *)from; word < (uint64_t *)(from + page_bytes); word++)
      if (is_in(guards.arguments, *word) || is_in(guards.variables, *word)) refuse(breach_of(&guards, *word));
}

// A constructor may have copied argv[1] without following it.
void check_no_guarded_pointer_is_kept(void) {
  char *maps = read_proc("/proc/self/maps"), *rest;
  int page_map = open("/proc/self/pagemap", O_RDONLY);
  for (char *line = maps; *line; line = strchr(rest, '\n') + 1) {
    uintptr_t from = strtoul(line, &rest, 16), to = strtoul(rest + 1, &rest, 16);
    bool is_stack = (uintptr_t)start.argv - from < to - from;
    if (!is_stack && rest[1] == 'r' && rest[2] == 'w' && rest[4] == 'p') search(page_map, from, to);
  }
  close(page_map);
  munmap(maps, PROC_TEXT_BYTES);
}

static void *make_anonymous(const void *address, size_t bytes, int protection) {
  void *copy = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (copy == MAP_FAILED || mprotect(memcpy(copy, address, bytes), bytes, protection) != 0) return NULL;
  return mremap(copy, bytes, bytes, MREMAP_MAYMOVE | MREMAP_FIXED, address);
}

// Swaps this library's pages, and the facts, for copies that have no name in /proc/self/maps.
void hide_library(void) {
  uintptr_t base = (uintptr_t)&__ehdr_start, page_bytes = getauxval(AT_PAGESZ);
  const ElfW(Phdr) *segment = (void *)(base + __ehdr_start.e_phoff);
  for (int count = __ehdr_start.e_phnum; count > 0; count--, segment++) {
    if (segment->p_type != PT_LOAD) continue;
    uintptr_t from = (base + segment->p_vaddr) & -page_bytes;
    uintptr_t to = (base + segment->p_vaddr + segment->p_filesz + page_bytes - 1) & -page_bytes;
    int protection = PROT_READ | (segment->p_flags & PF_W ? PROT_WRITE : 0) | (segment->p_flags & PF_X ? PROT_EXEC : 0);
    make_anonymous((void *)from, to - from, protection);
  }

  struct facts *copy = allocate(sizeof *copy);
  memcpy(copy, start.facts, (char *)&start.facts->files[start.facts->file_count] - (char *)start.facts);
  memcpy(copy->paths, start.facts->paths, start.facts->path_bytes);
  munmap(start.facts, sizeof *copy);
  start.facts = copy;
}

// The kernel takes new bounds for the arguments only together with all the others.
void learn_layout(void) {
  char *stat = read_proc("/proc/self/stat"), *rest = strrchr(stat, ')') + strlen(") R");
  uint64_t field[48] = {0};
  for (int number = 4; number < COUNT(field); number++) field[number] = strtoull(rest, &rest, 10);
  munmap(stat, PROC_TEXT_BYTES);
  layout.start_code = field[26], layout.end_code = field[27], layout.start_stack = field[28];
  layout.start_data = field[45], layout.end_data = field[46], layout.start_brk = field[47];
  if (!show_text(start.request_text, start.request_text))
    refuse("this system does not let a fork have a /proc/self/cmdline of its own");
}

bool show_text(const char *variables, const char *end) {
  struct prctl_mm_map map = layout;
  map.brk = syscall(SYS_brk, 0);
  map.arg_start = (uintptr_t)start.text;
  map.arg_end = map.env_start = (uintptr_t)variables;
  map.env_end = (uintptr_t)end;
  return prctl(PR_SET_MM, PR_SET_MM_MAP, &map, sizeof map, 0) == 0;
}

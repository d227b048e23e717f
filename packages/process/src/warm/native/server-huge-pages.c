// Most of what a fork of a large program costs is page faults: one for every few pages of code that it runs, and one
// for each page that it allocates. A huge page takes one fault for 2 MiB.
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "server.h"

// A piece is just under the size from which malloc maps a block on its own. Enough of them cover a huge page.
enum { PIECE_BYTES = 124 << 10, PIECES = HUGE_PAGE_BYTES / PIECE_BYTES + 2, PIECE_STRIDE = PIECE_BYTES + 16 };

extern void *__libc_malloc(size_t), *__libc_realloc(void *, size_t), __libc_free(void *);

static enum { UNTRIED, ABSENT, RESERVED } huge_heap;

// Leaves one free block in the heap, in which a fork's first write gets a huge page.
static bool reserve_heap(void) {
  // The program may have an allocator of its own. A compiler would take two names for two functions.
  void *(*volatile in_use)(size_t) = malloc;
  if (in_use != __libc_malloc) return false;
  char *pieces[PIECES + 1], *page = NULL;
  for (int tries = 0; !page; tries++) {
    if (tries == 2 * PIECES || !(pieces[0] = __libc_malloc(PIECE_BYTES))) return false;
    // malloc writes into the first bytes of a free block.
    uintptr_t first = (uintptr_t)pieces[0] + 64, gap = -first % HUGE_PAGE_BYTES;
    if (gap < PIECE_BYTES) page = (char *)(first + gap);
  }
  // The last piece stays, or malloc would give the others back to the system.
  for (int index = 1; index <= PIECES; index++) {
    pieces[index] = __libc_malloc(PIECE_BYTES);
    if ((uintptr_t)pieces[index] != (uintptr_t)pieces[index - 1] + PIECE_STRIDE) return false;
  }
  for (int index = 0; index < PIECES; index++) __libc_free(pieces[index]);
  return madvise(page, HUGE_PAGE_BYTES, MADV_DONTNEED) == 0 && madvise(page, HUGE_PAGE_BYTES, MADV_HUGEPAGE) == 0;
}

void map_huge_pages(struct request request, int copy) {
  if (has_written_page(request.range)) return;
  void *address = (void *)(uintptr_t)request.range.start;
  int protection = PROT_READ | (request.is_code ? PROT_EXEC : 0);
  if (mmap(address, request.range.bytes, protection, MAP_PRIVATE | MAP_FIXED, copy, 0) != address) _exit(1);
  if (huge_heap == UNTRIED) huge_heap = reserve_heap() ? RESERVED : ABSENT;
}

// Left whole, the block would also serve large requests. A cold process maps those on their own, so that it crashes
// if it uses one after freeing it, and a fork must too. So a few bytes of each piece stay in use.
void divide_heap(void) {
  if (huge_heap != RESERVED) return;
  void *pieces[PIECES];
  for (int index = 0; index < PIECES; index++) pieces[index] = __libc_malloc(PIECE_BYTES);
  for (int index = 0; index < PIECES; index++) __libc_realloc(pieces[index], 1);
}

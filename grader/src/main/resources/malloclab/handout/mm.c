/*
 * Your allocator. This version is correct, but it is slow and it wastes memory. Run ./grade, and
 * then improve it.
 *
 * Each block is a 4-byte header followed by a payload. There are no gaps between blocks. The header
 * holds the block size, which includes the header. Bit 0 of the header is set while the block is
 * allocated. A variable named bp (block pointer) holds the address of a payload.
 *
 *   | padding | header | payload ... | header | payload ... |
 *
 * What to try first: split a block that is too large, and coalesce adjacent free blocks. Then keep
 * an explicit free list, so that mm_malloc does not visit allocated blocks. See
 * docs/student-guide.md.
 */
#include <stdint.h>
#include <string.h>

#include "config.h"
#include "memlib.h"
#include "mm.h"

#define HEADER_SIZE 4
#define ALLOCATED 1u

/* Every block size is a multiple of this. ALIGNMENT is the lab's, from config.h. */
#define UNIT (ALIGNMENT > 8 ? ALIGNMENT : 8)

static uint32_t *header_of(char *bp) { return (uint32_t *)(bp - HEADER_SIZE); }

static size_t block_size(char *bp) { return *header_of(bp) & ~ALLOCATED; }

int mm_init(void) {
  /* Padding, so that the first payload is aligned. */
  return mem_sbrk(UNIT - HEADER_SIZE) == (void *)-1 ? -1 : 0;
}

void *mm_malloc(size_t size) {
  if (size == 0 || size > MAX_HEAP) {
    return NULL;
  }
  /* Add the header, and round up to a multiple of the alignment. */
  size_t needed = (size + HEADER_SIZE + UNIT - 1) / UNIT * UNIT;
  char *last_byte = mem_heap_hi();
  char *bp = (char *)mem_heap_lo() + UNIT;
  while (bp <= last_byte) {
    uint32_t header = *header_of(bp);
    /* A free block's header is just its size. Blocks are never split, so skip a block that is more
     * than twice as large as needed. */
    if ((header & ALLOCATED) == 0 && header >= needed && header / 2 <= needed) {
      *header_of(bp) = header | ALLOCATED;
      return bp;
    }
    bp += header & ~ALLOCATED;
  }
  /* No free block fits, so extend the heap. */
  if (mem_sbrk(needed) == (void *)-1) {
    return NULL;
  }
  *header_of(bp) = needed | ALLOCATED;
  return bp;
}

void mm_free(void *ptr) {
  if (ptr != NULL) {
    *header_of(ptr) = block_size(ptr); /* This clears the allocated bit. */
  }
}

void *mm_realloc(void *ptr, size_t size) {
  if (ptr == NULL) {
    return mm_malloc(size);
  }
  if (size == 0) {
    mm_free(ptr);
    return NULL;
  }
  size_t payload_size = block_size(ptr) - HEADER_SIZE;
  if (size <= payload_size) {
    return ptr;
  }
  void *moved = mm_malloc(size + size / 2); /* Ask for extra, because the block may grow again. */
  if (moved != NULL) {
    memcpy(moved, ptr, payload_size);
    mm_free(ptr);
  }
  return moved;
}

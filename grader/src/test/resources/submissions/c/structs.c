/* Size classes without coalescing, in the style of the later CMU labs: structs, and renamed functions. */
#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include "memlib.h"
#include "mm.h"

#ifdef DRIVER
#define malloc mm_malloc
#define free mm_free
#define realloc mm_realloc
#define calloc mm_calloc
#endif

typedef struct block {
  uint64_t size_class : 6, allocated : 1;
  struct block *next;
  _Alignas(16) char payload[];
} block_t;

static const int classes = 32;
static block_t **lists;

static block_t *block_of(void *ptr) { return (block_t *)((char *)ptr - offsetof(block_t, payload)); }

bool mm_init(void) {
  lists = mem_sbrk(classes * 8);
  mem_memset(lists, 0, classes * 8);
  assert(mm_checkheap(__LINE__));
  return true;
}

void *malloc(size_t size) {
  if (size == 0 || size > 1 << 30) return NULL;
  int size_class = 32 - __builtin_clz((size + sizeof(block_t) - 1) | 15);
  block_t *block = lists[size_class];
  if (block) lists[size_class] = block->next;
  else if ((block = mem_sbrk((intptr_t)1 << size_class)) == (void *)-1) return NULL;
  *block = (block_t){.size_class = size_class, .allocated = true};
  return block->payload;
}

void free(void *ptr) {
  if (!ptr) return;
  block_t *block = block_of(ptr);
  block->allocated = false;
  block->next = lists[block->size_class];
  lists[block->size_class] = block;
}

void *realloc(void *ptr, size_t size) {
  size_t room = ptr ? ((size_t)1 << block_of(ptr)->size_class) - sizeof(block_t) : 0;
  if (size && size <= room) return ptr;
  void *moved = malloc(size);
  if (moved) mem_memcpy(moved, ptr, room);
  if (moved || !size) free(ptr);
  return moved;
}

void *calloc(size_t count, size_t size) {
  size_t bytes;
  void *ptr = __builtin_mul_overflow(count, size, &bytes) ? NULL : malloc(bytes);
  return ptr ? mem_memset(ptr, 0, bytes) : NULL;
}

bool mm_checkheap(int line) {
  for (int i = 0; i < classes; i++)
    if (lists[i] && (lists[i]->allocated || lists[i]->size_class != i)) return false;
  return true;
}

/*
 * The policy of SeglistAllocator in C, as the baseline for its throughput. It has the interface
 * of the C lab's mm.c. Links are 4-byte offsets from the heap's start, so that blocks are the
 * same size on a 64-bit machine.
 */
#include <stdint.h>
#include <string.h>

void *mem_sbrk(int bytes);
void *mem_heap_lo(void);
void *mem_heap_hi(void);

enum { WORD = 4, TAGS = 8, MIN_BLOCK = 16, CHUNK = 4096, CLASSES = 16, FIRST_BLOCK = 64 };
enum { THRESHOLD = 96, ALLOCATED = 1, NEXT = 0, PREVIOUS = 4 };

static char *base;

static inline int32_t get(int32_t at) { return *(int32_t *)(base + at); }
static inline void put(int32_t at, int32_t value) { *(int32_t *)(base + at) = value; }
static inline int32_t size_of(int32_t block) { return get(block - WORD) & ~7; }
static inline int32_t block_size_for(size_t request) { return (request + TAGS + 7) & ~7; }

static inline int class_of(int32_t size) {
  int log = 31 - __builtin_clz(size);
  return log < CLASSES ? log : CLASSES - 1;
}

static inline void set_tags(int32_t block, int32_t size, int state) {
  put(block - WORD, size | state);
  put(block + size - TAGS, size | state);
}

static inline int32_t allocate(int32_t block, int32_t size) {
  set_tags(block, size, ALLOCATED);
  return block;
}

static inline void make_free(int32_t block, int32_t size) {
  int32_t list = class_of(size) * WORD, first = get(list);
  set_tags(block, size, 0);
  put(block + NEXT, first);
  put(block + PREVIOUS, 0);
  if (first) put(first + PREVIOUS, block);
  put(list, block);
}

static inline void delist(int32_t block, int32_t size) {
  int32_t next = get(block + NEXT), previous = get(block + PREVIOUS);
  put(previous ? previous + NEXT : class_of(size) * WORD, next);
  if (next) put(next + PREVIOUS, previous);
}

static inline int32_t release(int32_t block, int32_t size) {
  int32_t above = get(block + size - WORD), below = get(block - TAGS), end = block + size;
  if (!(above & ALLOCATED)) {
    delist(end, above);
    end += above;
  }
  if (!(below & ALLOCATED)) {
    block -= below;
    delist(block, below);
  }
  make_free(block, end - block);
  return block;
}

static inline int32_t extend(int32_t bytes) {
  char *old_break = mem_sbrk(bytes);
  if (old_break == (char *)-1) return 0;
  put(old_break - base + bytes - WORD, ALLOCATED);
  return old_break - base;
}

static inline int32_t find_fit(int32_t size) {
  for (int size_class = class_of(size); size_class < CLASSES; size_class++)
    for (int32_t block = get(size_class * WORD); block; block = get(block + NEXT))
      if (size_of(block) >= size) return block;
  return 0;
}

static inline int32_t place(int32_t block, int32_t needed) {
  int32_t size = size_of(block), rest = size - needed;
  delist(block, size);
  if (rest <= MIN_BLOCK) return allocate(block, size);
  if (needed >= THRESHOLD) {
    make_free(block, rest);
    return allocate(block + rest, needed);
  }
  make_free(block + needed, rest);
  return allocate(block, needed);
}

static inline int grow_in_place(int32_t block, int32_t needed) {
  int32_t size = size_of(block);
  if (size >= needed) return 1;
  int32_t above = get(block + size - WORD), spare = above & ALLOCATED ? 0 : above;
  int32_t shortfall = needed - size - spare;
  int32_t growth = shortfall <= 0 ? 0 : shortfall > CHUNK ? shortfall : CHUNK;
  if (growth && (base + block + size + spare <= (char *)mem_heap_hi() || !extend(growth))) return 0;
  if (spare) delist(block + size, spare);
  allocate(block, size + spare + growth);
  return 1;
}

int mm_init(void) {
  int32_t opening = CLASSES * WORD + 4 * WORD;
  base = mem_heap_lo();
  extend(opening);
  memset(base, 0, CLASSES * WORD);
  allocate(opening - TAGS, TAGS);
  release(extend(FIRST_BLOCK), FIRST_BLOCK);
  return 0;
}

void *mm_malloc(size_t size) {
  if (size == 0) return NULL;
  int32_t needed = block_size_for(size), block = find_fit(needed);
  if (!block) {
    int32_t growth = needed > CHUNK ? needed : CHUNK;
    if (!(block = extend(growth))) return NULL;
    block = release(block, growth);
  }
  return base + place(block, needed);
}

void mm_free(void *ptr) {
  if (ptr) release((char *)ptr - base, size_of((char *)ptr - base));
}

void *mm_realloc(void *ptr, size_t size) {
  if (!ptr) return mm_malloc(size);
  if (size == 0) {
    mm_free(ptr);
    return NULL;
  }
  int32_t block = (char *)ptr - base;
  if (grow_in_place(block, block_size_for(size))) return ptr;
  void *moved = mm_malloc(size);
  if (moved) {
    memcpy(moved, ptr, size_of(block) - TAGS);
    mm_free(ptr);
  }
  return moved;
}

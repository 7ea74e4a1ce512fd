/* The policy of Lists.java, in the textbook's style: macros, pointers and a global table. */
#include <string.h>
#include "memlib.h"
#include "mm.h"

#define LISTS 12
#define CHUNK 4096
#define MIN_BLOCK (8 + 2 * sizeof(char *))

#define WORD(p) (*(unsigned *) (p))
#define SIZE(bp) (WORD((bp) - 4) & ~7u)
#define USED(bp) (WORD((bp) - 4) & 1)
#define ABOVE(bp) ((bp) + SIZE(bp))
#define BELOW(bp) ((bp) - (WORD((bp) - 8) & ~7u))
#define NEXT(bp) (((char **) (bp))[0])
#define PREVIOUS(bp) (((char **) (bp))[1])

static char *heads[LISTS];

static int list_for(unsigned size) {
  int list = 0;
  for (size >>= 5; size > 0 && list < LISTS - 1; size >>= 1) list++;
  return list;
}

static void mark(char *bp, unsigned size, int used) {
  WORD(bp - 4) = size | used;
  WORD(ABOVE(bp) - 8) = size | used;
}

static void insert(char *bp) {
  NEXT(bp) = heads[list_for(SIZE(bp))];
  PREVIOUS(bp) = NULL;
  if (NEXT(bp) != NULL) PREVIOUS(NEXT(bp)) = bp;
  heads[list_for(SIZE(bp))] = bp;
}

static void take_out(char *bp) {
  if (PREVIOUS(bp) == NULL) heads[list_for(SIZE(bp))] = NEXT(bp);
  else NEXT(PREVIOUS(bp)) = NEXT(bp);
  if (NEXT(bp) != NULL) PREVIOUS(NEXT(bp)) = PREVIOUS(bp);
}

static char *release(char *bp, unsigned size) {
  if (!USED(bp + size)) {
    take_out(bp + size);
    size += SIZE(bp + size);
  }
  if (!(WORD(bp - 8) & 1)) {
    bp = BELOW(bp);
    take_out(bp);
    size += SIZE(bp);
  }
  mark(bp, size, 0);
  insert(bp);
  return bp;
}

static char *find(unsigned needed) {
  for (int list = list_for(needed); list < LISTS; list++) {
    for (char *bp = heads[list]; bp != NULL; bp = NEXT(bp)) {
      if (!USED(bp) && SIZE(bp) >= needed) return bp;
    }
  }
  return NULL;
}

static char *extend(unsigned bytes) {
  char *bp = mem_sbrk(bytes);
  if (bp == (char *) -1) return NULL;
  WORD(bp + bytes - 4) = 1;
  return release(bp, bytes);
}

int mm_init(void) {
  char *start = mem_sbrk(16);
  memset(heads, 0, sizeof heads);
  mark(start + 8, 8, 1);
  WORD(start + 12) = 1;
  return 0;
}

void *mm_malloc(size_t size) {
  if (size == 0) return NULL;
  unsigned needed = (size + 15) & ~7u;
  if (needed < MIN_BLOCK) needed = MIN_BLOCK;
  char *bp = find(needed);
  if (bp == NULL) bp = extend(needed > CHUNK ? needed : CHUNK);
  if (bp == NULL) return NULL;
  take_out(bp);
  unsigned rest = SIZE(bp) - needed;
  mark(bp, rest < MIN_BLOCK ? needed + rest : needed, 1);
  if (rest >= MIN_BLOCK) {
    mark(ABOVE(bp), rest, 0);
    insert(ABOVE(bp));
  }
  return bp;
}

void mm_free(void *ptr) {
  if (ptr != NULL) release(ptr, SIZE((char *) ptr));
}

void *mm_realloc(void *ptr, size_t size) {
  char *bp = ptr;
  if (bp != NULL && size > 0 && size + 8 <= SIZE(bp)) return bp;
  char *moved = mm_malloc(size + size / 8);
  if (bp != NULL && moved != NULL) memcpy(moved, bp, SIZE(bp) - 8);
  if (moved != NULL || size == 0) mm_free(bp);
  return moved;
}

/* Segregated lists in order of size, with their heads in the heap. Written with macros. */
#include <string.h>

#include "memlib.h"
#include "mm.h"

#define W 4
#define DW 8
#define NLISTS 16
#define MINSZ 16
#define GROW 512

#define WORD_AT(p) (*(unsigned *)(p))
#define HEAD(b) WORD_AT((b) - W)
#define SIZE(b) (HEAD(b) & ~7u)
#define FOOT(b) WORD_AT((b) + SIZE(b) - DW)
#define IS_USED(b) (HEAD(b) & 1)
#define RIGHT(b) ((b) + SIZE(b))
#define LEFT(b) ((b) - (WORD_AT((b) - DW) & ~7u))
#define NEXT(b) (((char **)(b))[0])
#define PREV(b) (((char **)(b))[1])
#define ROUND(n) (((n) + DW + 7) & ~7u)

static char **lists;

static void tag(char *b, unsigned size, int used) {
  HEAD(b) = size | used;
  FOOT(b) = size | used;
}

static int list_index(unsigned size) {
  int i = 0;
  size >>= 5;
  while (size > 0 && i < NLISTS - 1) {
    size >>= 1;
    i++;
  }
  return i;
}

static void add_node(char *b) {
  int i = list_index(SIZE(b));
  char *smaller = NULL;
  char *larger = lists[i];
  while (larger && SIZE(larger) < SIZE(b)) {
    smaller = larger;
    larger = NEXT(larger);
  }
  NEXT(b) = larger;
  PREV(b) = smaller;
  if (larger) PREV(larger) = b;
  if (smaller) {
    NEXT(smaller) = b;
  } else {
    lists[i] = b;
  }
}

static void cut_node(char *b) {
  char *next = NEXT(b);
  char *prev = PREV(b);
  if (prev && next) {
    NEXT(prev) = next;
    PREV(next) = prev;
  } else if (prev) {
    NEXT(prev) = NULL;
  } else {
    lists[list_index(SIZE(b))] = next;
    if (next) PREV(next) = NULL;
  }
}

static char *join(char *b) {
  char *left = LEFT(b);
  char *right = RIGHT(b);
  if (!IS_USED(left) && !IS_USED(right)) {
    cut_node(left);
    cut_node(right);
    tag(left, SIZE(left) + SIZE(b) + SIZE(right), 0);
    b = left;
  } else if (!IS_USED(left)) {
    cut_node(left);
    tag(left, SIZE(left) + SIZE(b), 0);
    b = left;
  } else if (!IS_USED(right)) {
    cut_node(right);
    tag(b, SIZE(b) + SIZE(right), 0);
  }
  add_node(b);
  return b;
}

int mm_init(void) {
  char *base = mem_sbrk(NLISTS * W + 2 * DW);
  if (base == (char *)-1) return -1;
  lists = (char **)base;
  memset(lists, 0, NLISTS * W);
  char *prologue = base + NLISTS * W + DW;
  tag(prologue, DW, 1);
  HEAD(RIGHT(prologue)) = 1;
  return 0;
}

void *mm_malloc(size_t size) {
  if (size == 0 || size > 0x20000000) return NULL;
  unsigned need = ROUND(size);
  char *b = NULL;
  for (int i = list_index(need); i < NLISTS && !b; i++) {
    b = lists[i];
    while (b && SIZE(b) < need) b = NEXT(b);
  }
  if (!b) {
    unsigned bytes = need < GROW ? GROW : need;
    b = mem_sbrk(bytes);
    if (b == (char *)-1) return NULL;
    tag(b, bytes, 0);
    HEAD(RIGHT(b)) = 1;
    b = join(b);
  }
  cut_node(b);
  unsigned spare = SIZE(b) - need;
  if (spare < MINSZ) {
    tag(b, need + spare, 1);
  } else if (need >= 96) {
    /* Large blocks go at the end, to keep them apart from small ones. */
    tag(b, spare, 0);
    add_node(b);
    b = RIGHT(b);
    tag(b, need, 1);
  } else {
    tag(b, need, 1);
    tag(RIGHT(b), spare, 0);
    add_node(RIGHT(b));
  }
  return b;
}

void mm_free(void *ptr) {
  char *b = ptr;
  if (!b) return;
  tag(b, SIZE(b), 0);
  join(b);
}

void *mm_realloc(void *ptr, size_t size) {
  char *b = ptr;
  if (!b) return mm_malloc(size);
  if (size == 0) {
    mm_free(b);
    return NULL;
  }
  unsigned room = SIZE(b) - DW;
  if (size <= room) return b;
  char *right = RIGHT(b);
  if (!IS_USED(right) && size <= room + SIZE(right)) {
    cut_node(right);
    tag(b, SIZE(b) + SIZE(right), 1);
    return b;
  }
  char *copy = mm_malloc(size);
  if (!copy) return NULL;
  memcpy(copy, b, room);
  mm_free(b);
  return copy;
}

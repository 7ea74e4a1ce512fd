/*
 * The functions of the C library that call back into the program, so they are written in C. They
 * have no debug information, so a report names the student's line that called them.
 */
#include <stdlib.h>

#define HIDDEN __attribute__((nodebug))

typedef int (*comparison)(const void *, const void *);

static HIDDEN void swap(char *first, char *second, size_t size) {
  for (size_t i = 0; i < size; i++) {
    char kept = first[i];
    first[i] = second[i];
    second[i] = kept;
  }
}

static HIDDEN void sift_down(char *items, size_t at, size_t count, size_t size, comparison compare) {
  for (size_t child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
    if (child + 1 < count && compare(items + child * size, items + (child + 1) * size) < 0) {
      child++;
    }
    if (compare(items + at * size, items + child * size) >= 0) {
      return;
    }
    swap(items + at * size, items + child * size, size);
  }
}

/* Heapsort, which needs no extra memory. */
__attribute__((weak)) HIDDEN void qsort(void *items, size_t count, size_t size, comparison compare) {
  for (size_t parent = count / 2; parent > 0; parent--) {
    sift_down(items, parent - 1, count, size, compare);
  }
  for (size_t left = count; left > 1; left--) {
    swap(items, (char *)items + (left - 1) * size, size);
    sift_down(items, 0, left - 1, size, compare);
  }
}

__attribute__((weak)) HIDDEN void *bsearch(
    const void *key, const void *items, size_t count, size_t size, comparison compare) {
  size_t low = 0;
  while (low < count) {
    size_t middle = low + (count - low) / 2;
    char *item = (char *)items + middle * size;
    int order = compare(key, item);
    if (order == 0) {
      return item;
    }
    if (order < 0) {
      count = middle;
    } else {
      low = middle + 1;
    }
  }
  return NULL;
}

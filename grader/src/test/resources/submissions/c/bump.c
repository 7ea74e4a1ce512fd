/* Never reuses memory, so it suits only short traces. The comments mark where tests add code. */
#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "memlib.h"
#include "mm.h"

/*members*/

int mm_init(void) {
  /*init*/
  return 0;
}

void *mm_malloc(size_t size) {
  /*malloc*/
  char *block = mem_sbrk((size + 31) & ~15);
  if (block == (void *)-1) return NULL;
  block += 16;
  *(unsigned *)(block - 4) = size;
  return block;
}

void mm_free(void *ptr) {
  /*free*/
}

void *mm_realloc(void *ptr, size_t size) {
  if (size == 0) return NULL;
  char *moved = mm_malloc(size);
  size_t old = ptr == NULL ? 0 : *(unsigned *)((char *)ptr - 4);
  if (ptr != NULL && moved != NULL) memcpy(moved, ptr, old < size ? old : size);
  return moved;
}

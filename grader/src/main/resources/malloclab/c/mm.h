#ifndef MALLOCLAB_MM_H
#define MALLOCLAB_MM_H

/* What an allocator defines. The grader recognises which of the three interfaces a file has. */
#include <stdio.h>

#if MALLOCLAB_INTERFACE == 2016
#include <stdbool.h>
bool mm_init(void);
bool mm_checkheap(int line);
#elif defined MALLOCLAB_INTERFACE
int mm_init(void);
#endif

void *mm_malloc(size_t size);
void mm_free(void *ptr);
void *mm_realloc(void *ptr, size_t size);

#if MALLOCLAB_INTERFACE != 0
void *mm_calloc(size_t count, size_t size);
#endif

#if MALLOCLAB_INTERFACE == 2012
void mm_checkheap(int verbose);
#endif

/* The grader does not read the team, and an allocator does not need one. */
typedef struct {
  char *teamname;
  char *name1;
  char *id1;
  char *name2;
  char *id2;
} team_t;

extern team_t team;

#endif

/* One explicit list in address order, with first fit and the textbook's macros. */
#include <string.h>

#include "memlib.h"
#include "mm.h"

#define WSIZE 4
#define DSIZE 8
#define MINBLOCK 16
#define CHUNKSIZE 4096

#define MAX(x, y) ((x) > (y) ? (x) : (y))
#define ALIGN(size) (((size) + 7) & ~7)
#define PACK(size, alloc) ((size) | (alloc))
#define GET(p) (*(unsigned int *)(p))
#define PUT(p, val) (*(unsigned int *)(p) = (val))
#define GET_SIZE(p) (GET(p) & ~7)
#define GET_ALLOC(p) (GET(p) & 1)
#define HDRP(bp) ((char *)(bp) - WSIZE)
#define FTRP(bp) ((char *)(bp) + GET_SIZE(HDRP(bp)) - DSIZE)
#define NEXT_BLKP(bp) ((char *)(bp) + GET_SIZE((char *)(bp) - WSIZE))
#define PREV_BLKP(bp) ((char *)(bp) - GET_SIZE((char *)(bp) - DSIZE))
#define PRED(bp) (*(char **)(bp))
#define SUCC(bp) (*(char **)((char *)(bp) + WSIZE))

static char *free_listp;

static void insert_block(char *bp)
{
    char *before = NULL;
    char *after = free_listp;

    while (after != NULL && after < bp) {
        before = after;
        after = SUCC(after);
    }
    PRED(bp) = before;
    SUCC(bp) = after;
    if (after != NULL)
        PRED(after) = bp;
    if (before != NULL)
        SUCC(before) = bp;
    else
        free_listp = bp;
}

static void remove_block(char *bp)
{
    if (PRED(bp) == NULL) {
        free_listp = SUCC(bp);
    } else {
        SUCC(PRED(bp)) = SUCC(bp);
    }
    if (SUCC(bp) != NULL) {
        PRED(SUCC(bp)) = PRED(bp);
    }
}

static char *coalesce(char *bp)
{
    int prev_alloc = GET_ALLOC(FTRP(PREV_BLKP(bp)));
    int next_alloc = GET_ALLOC(HDRP(NEXT_BLKP(bp)));
    size_t size = GET_SIZE(HDRP(bp));

    if (!next_alloc) {
        remove_block(NEXT_BLKP(bp));
        size += GET_SIZE(HDRP(NEXT_BLKP(bp)));
    }
    if (prev_alloc) {
        insert_block(bp);
    } else {
        /* The block before this one is already at the right place in the list. */
        bp = PREV_BLKP(bp);
        size += GET_SIZE(HDRP(bp));
    }
    PUT(HDRP(bp), PACK(size, 0));
    PUT(FTRP(bp), PACK(size, 0));
    return bp;
}

static char *extend_heap(size_t size)
{
    char *bp = mem_sbrk(size);

    if (bp == (char *)-1)
        return NULL;
    PUT(HDRP(bp), PACK(size, 0));
    PUT(FTRP(bp), PACK(size, 0));
    PUT(HDRP(NEXT_BLKP(bp)), PACK(0, 1));
    return coalesce(bp);
}

static char *find_fit(size_t asize)
{
    char *bp;

    for (bp = free_listp; bp != NULL; bp = SUCC(bp)) {
        if (asize <= GET_SIZE(HDRP(bp)))
            return bp;
    }
    return NULL;
}

static void place(char *bp, size_t asize)
{
    size_t csize = GET_SIZE(HDRP(bp));

    remove_block(bp);
    if (csize - asize >= MINBLOCK) {
        PUT(HDRP(bp), PACK(asize, 1));
        PUT(FTRP(bp), PACK(asize, 1));
        bp = NEXT_BLKP(bp);
        PUT(HDRP(bp), PACK(csize - asize, 0));
        PUT(FTRP(bp), PACK(csize - asize, 0));
        insert_block(bp);
    } else {
        PUT(HDRP(bp), PACK(csize, 1));
        PUT(FTRP(bp), PACK(csize, 1));
    }
}

int mm_init(void)
{
    char *start = mem_sbrk(4 * WSIZE);

    if (start == (char *)-1)
        return -1;
    PUT(start, 0);
    PUT(start + WSIZE, PACK(DSIZE, 1));
    PUT(start + 2 * WSIZE, PACK(DSIZE, 1));
    PUT(start + 3 * WSIZE, PACK(0, 1));
    free_listp = NULL;
    return 0;
}

void *mm_malloc(size_t size)
{
    size_t asize;
    char *bp;

    if (size == 0 || size > (1u << 30))
        return NULL;
    asize = ALIGN(size + DSIZE);
    bp = find_fit(asize);
    if (bp == NULL && (bp = extend_heap(MAX(asize, CHUNKSIZE))) == NULL)
        return NULL;
    place(bp, asize);
    return bp;
}

void mm_free(void *bp)
{
    size_t size;

    if (bp == NULL)
        return;
    size = GET_SIZE(HDRP(bp));
    PUT(HDRP(bp), PACK(size, 0));
    PUT(FTRP(bp), PACK(size, 0));
    coalesce(bp);
}

void *mm_realloc(void *ptr, size_t size)
{
    size_t oldsize;
    void *newptr;

    if (ptr == NULL)
        return mm_malloc(size);
    if (size == 0) {
        mm_free(ptr);
        return NULL;
    }
    oldsize = GET_SIZE(HDRP(ptr)) - DSIZE;
    if (size <= oldsize)
        return ptr;
    newptr = mm_malloc(size);
    if (newptr == NULL)
        return NULL;
    memcpy(newptr, ptr, oldsize);
    mm_free(ptr);
    return newptr;
}

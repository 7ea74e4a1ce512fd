/*
 * One circular LIFO list with a sentinel, for 8-byte pointers. Headers and footers take 8 bytes.
 * Every access goes through a static inline function.
 */
#include <stdbool.h>
#include <string.h>

#include "memlib.h"
#include "mm.h"

static const size_t wsize = 8;
static const size_t dsize = 16;
static const size_t min_block = 32;
static const size_t chunk = 8192;

static char *anchor;

static inline size_t pack(size_t size, bool alloc) { return alloc ? size | 1 : size; }
static inline size_t tag_size(size_t *tag) { return *tag & ~(size_t)15; }
static inline bool tag_alloc(size_t *tag) { return *tag & 1; }
static inline size_t *header(char *bp) { return (size_t *)(bp - wsize); }
static inline size_t block_size(char *bp) { return tag_size(header(bp)); }
static inline size_t *footer(char *bp) { return (size_t *)(bp + block_size(bp) - dsize); }
static inline char *next_block(char *bp) { return bp + block_size(bp); }
static inline char *prev_block(char *bp) { return bp - tag_size((size_t *)(bp - dsize)); }
static inline char *get_succ(char *bp) { return *(char **)bp; }
static inline char *get_pred(char *bp) { return *(char **)(bp + wsize); }
static inline void set_succ(char *bp, char *to) { *(char **)bp = to; }
static inline void set_pred(char *bp, char *to) { *(char **)(bp + wsize) = to; }

static inline void set_block(char *bp, size_t size, bool alloc)
{
    *header(bp) = pack(size, alloc);
    *footer(bp) = pack(size, alloc);
}

static inline size_t padded(size_t size)
{
    return dsize * ((size + dsize - 1) / dsize) + dsize;
}

static void enlist(char *bp)
{
    char *first = get_succ(anchor);
    set_succ(bp, first);
    set_pred(bp, anchor);
    set_pred(first, bp);
    set_succ(anchor, bp);
}

static void delist(char *bp)
{
    set_succ(get_pred(bp), get_succ(bp));
    set_pred(get_succ(bp), get_pred(bp));
}

static char *coalesce(char *bp)
{
    char *prev = prev_block(bp);
    char *next = next_block(bp);

    if (!tag_alloc(header(next))) {
        delist(next);
        set_block(bp, block_size(bp) + block_size(next), false);
    }
    if (!tag_alloc(header(prev))) {
        delist(prev);
        set_block(prev, block_size(prev) + block_size(bp), false);
        bp = prev;
    }
    enlist(bp);
    return bp;
}

/* Frees the end of an allocated block, if that part is large enough to be a block. */
static void trim(char *bp, size_t asize)
{
    size_t excess = block_size(bp) - asize;

    if (excess >= min_block) {
        set_block(bp, asize, true);
        set_block(next_block(bp), excess, false);
        coalesce(next_block(bp));
    }
}

static char *more_memory(size_t bytes)
{
    char *bp = mem_sbrk(bytes);

    if (bp == (char *)-1) {
        return NULL;
    }
    set_block(bp, bytes, false);
    *header(next_block(bp)) = pack(0, true);
    return coalesce(bp);
}

int mm_init(void)
{
    char *base = mem_sbrk(min_block + dsize);

    if (base == (char *)-1) {
        return -1;
    }
    anchor = base + dsize;
    set_block(anchor, min_block, true);
    set_succ(anchor, anchor);
    set_pred(anchor, anchor);
    *header(next_block(anchor)) = pack(0, true);
    return 0;
}

void *mm_malloc(size_t size)
{
    if (size == 0 || size > 1000000000) {
        return NULL;
    }
    size_t asize = padded(size);
    char *bp = get_succ(anchor);
    while (bp != anchor && block_size(bp) < asize) {
        bp = get_succ(bp);
    }
    if (bp == anchor) {
        bp = more_memory(asize > chunk ? asize : chunk);
        if (bp == NULL) {
            return NULL;
        }
    }
    delist(bp);
    set_block(bp, block_size(bp), true);
    trim(bp, asize);
    return bp;
}

void mm_free(void *ptr)
{
    if (ptr == NULL) {
        return;
    }
    set_block(ptr, block_size(ptr), false);
    coalesce(ptr);
}

void *mm_realloc(void *ptr, size_t size)
{
    if (ptr == NULL) {
        return mm_malloc(size);
    }
    if (size == 0) {
        mm_free(ptr);
        return NULL;
    }
    size_t old_size = block_size(ptr);
    char *next = next_block(ptr);
    if (size <= old_size - dsize) {
        trim(ptr, padded(size));
        return ptr;
    }
    if (!tag_alloc(header(next)) && size <= old_size + block_size(next) - dsize) {
        delist(next);
        set_block(ptr, old_size + block_size(next), true);
        trim(ptr, padded(size));
        return ptr;
    }
    void *fresh = mm_malloc(size);
    if (fresh != NULL) {
        memcpy(fresh, ptr, old_size - dsize);
        mm_free(ptr);
    }
    return fresh;
}

/*
 * Segregated lists of structs, for 8-byte pointers. Only free blocks have footers, so each header
 * has a bit that says whether the block before it is allocated.
 */
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "memlib.h"
#include "mm.h"

#define WORD 8
#define MIN_SIZE 32
#define BINS 12
#define CHUNK 4096
#define ALLOC 1
#define PREV_ALLOC 2

typedef struct block {
    uint64_t header;
    struct block *next;
    struct block *prev;
} block_t;

static block_t *bins[BINS];

static size_t get_size(block_t *block) {
    return block->header & ~(uint64_t)15;
}

static block_t *find_next(block_t *block) {
    return (block_t *)((char *)block + get_size(block));
}

static block_t *find_prev(block_t *block) {
    uint64_t *footer = (uint64_t *)block - 1;
    return (block_t *)((char *)block - *footer);
}

static block_t *from_payload(void *payload) {
    return (block_t *)((char *)payload - WORD);
}

static void write_block(block_t *block, size_t size, bool alloc, bool prev_alloc) {
    block->header = size | (alloc ? ALLOC : 0) | (prev_alloc ? PREV_ALLOC : 0);
    if (!alloc) {
        *(uint64_t *)((char *)block + size - WORD) = size;
    }
}

static int bin_of(size_t size) {
    int bin = 0;
    for (size_t limit = MIN_SIZE; limit < size && bin < BINS - 1; limit *= 2) {
        bin++;
    }
    return bin;
}

static void push(block_t *block) {
    int bin = bin_of(get_size(block));
    block->prev = NULL;
    block->next = bins[bin];
    if (block->next != NULL) {
        block->next->prev = block;
    }
    bins[bin] = block;
}

static void detach(block_t *block) {
    if (block->prev != NULL) {
        block->prev->next = block->next;
    } else {
        bins[bin_of(get_size(block))] = block->next;
    }
    if (block->next != NULL) {
        block->next->prev = block->prev;
    }
}

static block_t *merge(block_t *block) {
    size_t size = get_size(block);
    block_t *right = find_next(block);
    if (!(right->header & ALLOC)) {
        detach(right);
        size += get_size(right);
    }
    if (!(block->header & PREV_ALLOC)) {
        block_t *left = find_prev(block);
        detach(left);
        size += get_size(left);
        block = left;
    }
    write_block(block, size, false, true);
    find_next(block)->header &= ~(uint64_t)PREV_ALLOC;
    push(block);
    return block;
}

static block_t *extend(size_t size) {
    void *old_break = mem_sbrk(size);
    if (old_break == (void *)-1) {
        return NULL;
    }
    block_t *block = from_payload(old_break);
    write_block(block, size, false, block->header & PREV_ALLOC);
    write_block(find_next(block), 0, true, false);
    return merge(block);
}

static block_t *find_fit(size_t asize) {
    for (int bin = bin_of(asize); bin < BINS; bin++) {
        for (block_t *block = bins[bin]; block != NULL; block = block->next) {
            if (get_size(block) >= asize) {
                return block;
            }
        }
    }
    return NULL;
}

static void split(block_t *block, size_t asize) {
    size_t size = get_size(block);
    if (size - asize >= MIN_SIZE) {
        write_block(block, asize, true, true);
        block_t *rest = find_next(block);
        write_block(rest, size - asize, false, true);
        push(rest);
    } else {
        write_block(block, size, true, true);
        find_next(block)->header |= PREV_ALLOC;
    }
}

int mm_init(void) {
    char *start = mem_sbrk(2 * WORD);
    if (start == (char *)-1) {
        return -1;
    }
    write_block((block_t *)(start + WORD), 0, true, true);
    for (int bin = 0; bin < BINS; bin++) {
        bins[bin] = NULL;
    }
    return 0;
}

void *mm_malloc(size_t size) {
    if (size == 0 || size > INT32_MAX / 2) {
        return NULL;
    }
    size_t asize = (size + WORD + 15) / 16 * 16;
    if (asize < MIN_SIZE) {
        asize = MIN_SIZE;
    }
    block_t *block = find_fit(asize);
    if (block == NULL) {
        block = extend(asize > CHUNK ? asize : CHUNK);
    }
    if (block == NULL) {
        return NULL;
    }
    detach(block);
    split(block, asize);
    return (char *)block + WORD;
}

void mm_free(void *ptr) {
    if (ptr != NULL) {
        merge(from_payload(ptr));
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
    size_t old_size = get_size(from_payload(ptr)) - WORD;
    if (size <= old_size) {
        return ptr;
    }
    void *moved = mm_malloc(size);
    if (moved != NULL) {
        memcpy(moved, ptr, old_size);
        mm_free(ptr);
    }
    return moved;
}

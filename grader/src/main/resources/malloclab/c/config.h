#ifndef MALLOCLAB_CONFIG_H
#define MALLOCLAB_CONFIG_H

/* The lab's heap.alignment and heap.max. */
#define ALIGNMENT MALLOCLAB_ALIGNMENT
#define MAX_HEAP MALLOCLAB_MAX_HEAP

#endif

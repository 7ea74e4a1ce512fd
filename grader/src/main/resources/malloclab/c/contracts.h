#ifndef MALLOCLAB_CONTRACTS_H
#define MALLOCLAB_CONTRACTS_H

/* Assertions that are checked only if DEBUG is defined before this header. */
#include <assert.h>

#ifdef DEBUG
#define ASSERT(condition) assert(condition)
#else
#define ASSERT(condition) ((void)0)
#endif
#define REQUIRES(condition) ASSERT(condition)
#define ENSURES(condition) ASSERT(condition)

#endif

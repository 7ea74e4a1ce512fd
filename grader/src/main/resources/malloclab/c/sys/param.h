#ifndef MALLOCLAB_SYS_PARAM_H
#define MALLOCLAB_SYS_PARAM_H

#include <limits.h>
#include <sys/types.h>

#define MIN(first, second) ((first) < (second) ? (first) : (second))
#define MAX(first, second) ((first) > (second) ? (first) : (second))

#endif

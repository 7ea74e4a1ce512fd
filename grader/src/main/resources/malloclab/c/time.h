#ifndef MALLOCLAB_TIME_H
#define MALLOCLAB_TIME_H

#include <sys/types.h>

#define CLOCKS_PER_SEC 1000000L
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1

struct timespec { time_t tv_sec; long tv_nsec; };
struct timeval { time_t tv_sec; long tv_usec; };

/* An allocator may not call these. They are declared for test code that the grader never runs. */
time_t time(time_t *result);
clock_t clock(void);
int clock_gettime(int clock, struct timespec *result);
int gettimeofday(struct timeval *result, void *zone);

#endif

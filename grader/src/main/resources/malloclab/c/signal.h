#ifndef MALLOCLAB_SIGNAL_H
#define MALLOCLAB_SIGNAL_H

#include <sys/types.h>

#define SIGINT 2
#define SIGTRAP 5
#define SIGABRT 6
#define SIGSEGV 11

/* An allocator may not call these. They are declared for test code that the grader never runs. */
int raise(int number);
void (*signal(int number, void (*handler)(int)))(int);

#endif

#ifndef MALLOCLAB_SYS_TYPES_H
#define MALLOCLAB_SYS_TYPES_H

#include <stddef.h>

typedef signed char int8_t, __int8_t;
typedef short int16_t, __int16_t;
typedef int int32_t, __int32_t;
typedef unsigned char u_int8_t, __uint8_t, u_char;
typedef unsigned short u_int16_t, __uint16_t, u_short, ushort;
typedef unsigned int u_int32_t, __uint32_t, u_int, uint;
typedef unsigned long u_long, ulong;
#if __SIZEOF_POINTER__ == 4
typedef long long int64_t, __int64_t;
typedef unsigned long long u_int64_t, __uint64_t;
#else
typedef long int64_t, __int64_t;
typedef unsigned long u_int64_t, __uint64_t;
#endif
typedef ptrdiff_t ssize_t;
typedef long off_t, time_t, clock_t;
typedef int pid_t;
typedef char *caddr_t;

#endif

#ifndef MALLOCLAB_STDINT_H
#define MALLOCLAB_STDINT_H

#include <sys/types.h>

typedef __uint8_t uint8_t, uint_least8_t, uint_fast8_t;
typedef int8_t int_least8_t, int_fast8_t;
typedef __uint16_t uint16_t, uint_least16_t, uint_fast16_t;
typedef int16_t int_least16_t, int_fast16_t;
typedef __uint32_t uint32_t, uint_least32_t, uint_fast32_t;
typedef int32_t int_least32_t, int_fast32_t;
typedef __uint64_t uint64_t, uint_least64_t, uint_fast64_t;
typedef int64_t int_least64_t, int_fast64_t;
typedef ptrdiff_t intptr_t;
typedef size_t uintptr_t;
typedef int64_t intmax_t;
typedef uint64_t uintmax_t;

#define INT8_MAX __INT8_MAX__
#define INT8_MIN (-INT8_MAX - 1)
#define UINT8_MAX __UINT8_MAX__
#define INT16_MAX __INT16_MAX__
#define INT16_MIN (-INT16_MAX - 1)
#define UINT16_MAX __UINT16_MAX__
#define INT32_MAX __INT32_MAX__
#define INT32_MIN (-INT32_MAX - 1)
#define UINT32_MAX __UINT32_MAX__
#define INT64_MAX __INT64_MAX__
#define INT64_MIN (-INT64_MAX - 1)
#define UINT64_MAX __UINT64_MAX__
#define INTPTR_MAX __INTPTR_MAX__
#define INTPTR_MIN (-INTPTR_MAX - 1)
#define UINTPTR_MAX __UINTPTR_MAX__
#define PTRDIFF_MAX __PTRDIFF_MAX__
#define SIZE_MAX __SIZE_MAX__
#define INTMAX_MAX INT64_MAX
#define UINTMAX_MAX UINT64_MAX

#define INT8_C(number) number
#define UINT8_C(number) number
#define INT16_C(number) number
#define UINT16_C(number) number
#define INT32_C(number) number
#define UINT32_C(number) number##U
#define INT64_C(number) number##LL
#define UINT64_C(number) number##ULL

#endif

#ifndef MALLOCLAB_STDDEF_H
#define MALLOCLAB_STDDEF_H

/* These are the types that gcc has on x86, so that a program may mix size_t with them. */
#if __SIZEOF_POINTER__ == 4
typedef unsigned int size_t;
typedef int ptrdiff_t;
#else
typedef unsigned long size_t;
typedef long ptrdiff_t;
#endif
typedef __WCHAR_TYPE__ wchar_t;
typedef struct { _Alignas(16) long long unused; } max_align_t;

#define __WORDSIZE __LONG_WIDTH__
#define NULL ((void *)0)
#define offsetof(type, member) __builtin_offsetof(type, member)

#endif

#ifndef MALLOCLAB_STRING_H
#define MALLOCLAB_STRING_H

#include <stddef.h>

/* These have the compiler's own size type, so that it recognises them and expands a short copy. */
void *memcpy(void *to, const void *from, __SIZE_TYPE__ bytes);
void *memmove(void *to, const void *from, __SIZE_TYPE__ bytes);
void *memset(void *to, int value, __SIZE_TYPE__ bytes);

int memcmp(const void *first, const void *second, size_t bytes);
void bzero(void *to, size_t bytes);
void bcopy(const void *from, void *to, size_t bytes);
size_t strlen(const char *text);
int strcmp(const char *first, const char *second);
int strncmp(const char *first, const char *second, size_t most);
char *strcpy(char *to, const char *from);
char *strncpy(char *to, const char *from, size_t bytes);
char *strcat(char *to, const char *from);
char *strchr(const char *text, int character);
int ffs(int value);
int ffsl(long value);
int ffsll(long long value);

#endif

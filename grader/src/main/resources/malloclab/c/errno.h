#ifndef MALLOCLAB_ERRNO_H
#define MALLOCLAB_ERRNO_H

extern int errno;

#define ENOMEM 12
#define EFAULT 14
#define EINVAL 22
#define ERANGE 34

#endif

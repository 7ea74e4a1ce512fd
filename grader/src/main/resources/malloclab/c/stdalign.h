#ifndef MALLOCLAB_STDALIGN_H
#define MALLOCLAB_STDALIGN_H

#define alignas _Alignas
#define alignof _Alignof

#endif

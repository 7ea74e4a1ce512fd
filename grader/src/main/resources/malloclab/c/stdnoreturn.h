#ifndef MALLOCLAB_STDNORETURN_H
#define MALLOCLAB_STDNORETURN_H

#define noreturn _Noreturn

#endif

/* Work that threads may share. */
#ifndef PREFATTACH_THREADS_H
#define PREFATTACH_THREADS_H

#ifdef _OPENMP
#include <omp.h>
#define PA_OMP(directive) _Pragma(#directive)
#else
#define PA_OMP(directive)
#endif

/* Sums are split into this many parts whatever the number of threads, and the
 * parts added in order, so that the number of threads never changes them. */
enum { LANES = 4 };

#endif

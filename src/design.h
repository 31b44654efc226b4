/* What the nodes' weights depend on. Each combination of levels that occurs,
 * such as a degree and a band of age, is a row. A row has `width` entries, each
 * the slope of its log weight in one parameter. Rows and columns count from 0.
 */
#ifndef PREFATTACH_DESIGN_H
#define PREFATTACH_DESIGN_H

#include "threads.h"
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) && !defined(PA_PORTABLE)
#define HOT static inline __attribute__((always_inline))
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define HOT static inline
#define PREFETCH(address) (void)(address)
#endif

typedef struct {
  int32_t n_rows, width, n_columns;
  const double *weight;  /* per row */
  const int32_t *column; /* per row, `width` of them */
  const double *value;   /* likewise */
} design;

/* sums += amount * x, where x is the row. */
HOT void add_row(double *restrict sums, const design *d, int32_t row,
                 double amount) {
  const size_t first = (size_t)row * (size_t)d->width;
  for (size_t e = first; e < first + (size_t)d->width; e++)
    sums[d->column[e]] += amount * d->value[e];
}

/* matrix += amount * x x', for a matrix whose rows are `stride` apart. */
static inline void add_square(double *matrix, size_t stride, const design *d,
                              int32_t row, double amount) {
  const size_t first = (size_t)row * (size_t)d->width;
  for (size_t e = first; e < first + (size_t)d->width; e++)
    add_row(matrix + (size_t)d->column[e] * stride, d, row,
            amount * d->value[e]);
}

HOT void add_scaled(double *restrict sums, const double *restrict x, size_t n,
                    double amount) {
  PA_OMP(omp simd)
  for (size_t j = 0; j < n; j++) sums[j] += amount * x[j];
}

#endif

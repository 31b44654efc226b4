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

/* A function is compiled twice, and uses wider vectors where the processor has
 * them. Its results are the same to the last bit. */
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 8 &&               \
    defined(__x86_64__) && defined(__GLIBC__) && !defined(PA_PORTABLE) &&      \
    !defined(__SANITIZE_THREAD__)
#define WIDE __attribute__((target_clones("avx2", "default")))
#else
#define WIDE
#endif

typedef struct {
  int32_t n_rows, width, n_columns;
  const double *weight;  /* per row */
  const int32_t *column; /* per row, `width` of them */
  const double *value;   /* likewise */
} design;

/* One term's entries. Its columns count from 1, after those of earlier terms.
 */
typedef struct {
  int32_t width, columns_before;
  const int32_t *column;
  const double *value;
} term_slopes;

/* The most entries other than 0 that the terms have in any one row. */
int32_t stacked_width(const term_slopes *terms, int32_t n_terms,
                      int32_t n_rows);

/* Puts those entries in a design's `column` and `value`, which start zeroed. */
void stack_terms(const term_slopes *terms, int32_t n_terms, int32_t n_rows,
                 int32_t width, int32_t *column, double *value);

/* The weights once the parameters `move`, if `log_weight` is linear in them. A
 * row without weight keeps none. */
void move_design(const design *d, const double *log_weight, const double *move,
                 double *new_log_weight, double *new_weight);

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

/* A matrix takes the squares of this many vectors at a time, so that each of
 * its entries is read and written once for all of them. */
enum { BATCH = 4 };

/* Subtracts each of a batch of `vectors`, squared and times its `factor`, from
 * the upper triangle of a `matrix` with `n` rows. */
void subtract_squares(double *matrix, size_t n, const double *vectors,
                      const double *factor);

HOT void add_scaled(double *restrict sums, const double *restrict x, size_t n,
                    double amount) {
  PA_OMP(omp simd)
  for (size_t j = 0; j < n; j++) sums[j] += amount * x[j];
}

#endif

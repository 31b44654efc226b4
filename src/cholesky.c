/* See cholesky.h. */
#include "cholesky.h"
#include "threads.h"
#include <math.h>
#include <stddef.h>

static inline double dot(const double *x, const double *y, int32_t n) {
  double sum = 0;
  PA_OMP(omp simd reduction(+ : sum))
  for (int32_t i = 0; i < n; i++) sum += x[i] * y[i];
  return sum;
}

int32_t ordered_cholesky(const double *matrix, int32_t size,
                         const double *floor, int32_t *columns,
                         int32_t n_columns, double *root) {
  int32_t n_kept = 0;
  for (int32_t c = 0; c < n_columns; c++) {
    const int32_t j = columns[c] - 1;
    const double *column = matrix + (ptrdiff_t)j * size;
    double *next = root + (ptrdiff_t)n_kept * n_columns;
    for (int32_t k = 0; k < n_kept; k++) {
      const double *earlier = root + (ptrdiff_t)k * n_columns;
      next[k] = (column[columns[k] - 1] - dot(earlier, next, k)) / earlier[k];
    }
    const double added = column[j] - dot(next, next, n_kept);
    if (added > floor[j]) {
      next[n_kept] = sqrt(added);
      columns[n_kept++] = j + 1;
    }
  }
  return n_kept;
}

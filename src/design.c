/* See design.h. */
#include "design.h"
#include <math.h>

int32_t stacked_width(const term_slopes *terms, int32_t n_terms,
                      int32_t n_rows) {
  int32_t width = 0;
  for (int32_t r = 0; r < n_rows; r++) {
    int32_t n = 0;
    for (const term_slopes *term = terms; term < terms + n_terms; term++) {
      const double *value = term->value + (ptrdiff_t)r * term->width;
      for (int32_t e = 0; e < term->width; e++) n += value[e] != 0;
    }
    if (n > width) width = n;
  }
  return width;
}

void stack_terms(const term_slopes *terms, int32_t n_terms, int32_t n_rows,
                 int32_t width, int32_t *column, double *value) {
  for (int32_t r = 0; r < n_rows; r++) {
    ptrdiff_t to = (ptrdiff_t)r * width;
    for (const term_slopes *term = terms; term < terms + n_terms; term++) {
      const ptrdiff_t first = (ptrdiff_t)r * term->width;
      for (ptrdiff_t e = first; e < first + term->width; e++) {
        if (term->value[e] == 0) continue;
        column[to] = term->columns_before + term->column[e] - 1;
        value[to++] = term->value[e];
      }
    }
  }
}

void move_design(const design *d, const double *log_weight, const double *move,
                 double *new_log_weight, double *new_weight) {
  for (int32_t r = 0; r < d->n_rows; r++) {
    const size_t first = (size_t)r * (size_t)d->width;
    double sum = log_weight[r];
    for (size_t e = first; e < first + (size_t)d->width; e++)
      sum += move[d->column[e]] * d->value[e];
    new_log_weight[r] = sum;
    new_weight[r] = d->weight[r] == 0 ? 0 : exp(sum);
  }
}

/* It is static, since a function that is WIDE would be exported otherwise. */
WIDE static void subtract_batch(double *matrix, size_t n, const double *vectors,
                                const double *factor) {
  const double *s0 = vectors, *s1 = s0 + n, *s2 = s1 + n, *s3 = s2 + n;
  size_t end = n;
  while (end > 0 && s0[end - 1] == 0 && s1[end - 1] == 0 && s2[end - 1] == 0 &&
         s3[end - 1] == 0)
    end--;
  for (size_t a = 0; a < end; a++) {
    const double c0 = factor[0] * s0[a], c1 = factor[1] * s1[a];
    const double c2 = factor[2] * s2[a], c3 = factor[3] * s3[a];
    if (c0 == 0 && c1 == 0 && c2 == 0 && c3 == 0) continue;
    double *restrict row = matrix + a * n;
    PA_OMP(omp simd)
    for (size_t b = a; b < end; b++)
      row[b] -= (c0 * s0[b] + c1 * s1[b]) + (c2 * s2[b] + c3 * s3[b]);
  }
}

void subtract_squares(double *matrix, size_t n, const double *vectors,
                      const double *factor) {
  subtract_batch(matrix, n, vectors, factor);
}

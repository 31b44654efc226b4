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

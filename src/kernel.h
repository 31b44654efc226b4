/* The attachment values A_k, as threads may read them.
 *
 * A kernel is an R function, so R evaluates it a page at a time, only as far
 * as degrees are reached. Pages never move. Each ends with an infinite value,
 * so a node that walks off its page fails the sampler's ordinary weight check
 * and the hot loop needs no bounds test. */
#ifndef PREFATTACH_KERNEL_H
#define PREFATTACH_KERNEL_H

#include "status.h"
#include <stdint.h>

enum { KERNEL_WINDOW = 1024 };

typedef struct {
  double *values;
  int64_t first, end; /* holds degrees first <= k < end */
} kernel_page;

typedef struct {
  kernel_page *pages;
  int32_t n_pages;
  /* From this degree on A_k = (k + offset)^exponent and no page is needed,
   * which keeps a giant hub from filling memory. Infinite if unknown. */
  double formula_from, offset, exponent;
} kernel;

/* Appends the values of the next `length` degrees: finite and not negative. */
pa_status kernel_add_page(kernel *self, const double *values, int64_t length);

/* Where A_degree is stored, or NULL if no page holds it yet. */
const double *kernel_locate(const kernel *self, int32_t degree);

/* Writes KERNEL_WINDOW values from the formula, then the end mark. */
void kernel_fill_window(const kernel *self, int32_t first, double *window);

void kernel_free(kernel *self);

#endif

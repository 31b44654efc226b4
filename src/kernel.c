/* See kernel.h. */
#include "kernel.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

pa_status kernel_add_page(kernel *self, const double *values, int64_t length) {
  const int32_t n = self->n_pages;
  kernel_page *pages = realloc(self->pages, ((size_t)n + 1) * sizeof *pages);
  if (!pages) return PA_NO_MEMORY;
  self->pages = pages;

  double *copy = malloc(((size_t)length + 1) * sizeof *copy);
  if (!copy) return PA_NO_MEMORY;
  memcpy(copy, values, (size_t)length * sizeof *copy);
  copy[length] = INFINITY;

  const int64_t first = n ? pages[n - 1].end : 0;
  pages[n].values = copy;
  pages[n].first = first;
  pages[n].end = first + length;
  self->n_pages++;
  return PA_OK;
}

const double *kernel_locate(const kernel *self, int32_t degree) {
  for (int32_t i = 0; i < self->n_pages; i++) {
    const kernel_page *page = &self->pages[i];
    if (degree < page->end) return page->values + (degree - page->first);
  }
  return NULL;
}

void kernel_fill_window(const kernel *self, int32_t first, double *window) {
  const double base = first + self->offset, exponent = self->exponent;
  for (int i = 0; i < KERNEL_WINDOW; i++) window[i] = base + i;
  if (exponent == 2) {
    for (int i = 0; i < KERNEL_WINDOW; i++) window[i] *= window[i];
  } else if (exponent != 1) {
    for (int i = 0; i < KERNEL_WINDOW; i++)
      window[i] = pow(window[i], exponent);
  }
  window[KERNEL_WINDOW] = INFINITY;
}

void kernel_free(kernel *self) {
  for (int32_t i = 0; i < self->n_pages; i++) free(self->pages[i].values);
  free(self->pages);
  self->pages = NULL;
  self->n_pages = 0;
}

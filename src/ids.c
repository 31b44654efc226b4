/* See ids.h. */
#include "ids.h"
#include "rng.h"
#include "threads.h"
#include <stdlib.h>

enum { FIRST_BITS = 10 };

pa_status ids_use_range(id_table *self, uint64_t lowest, size_t span) {
  self->lowest = lowest;
  self->by_offset = calloc(span, sizeof *self->by_offset);
  return self->by_offset ? PA_OK : PA_NO_MEMORY;
}

static inline id_cell *find(id_cell *cells, int bits, uint64_t id) {
  const size_t mask = ((size_t)1 << bits) - 1;
  size_t at = (size_t)rng_scramble(id) & mask;
  while (cells[at].code && cells[at].id != id) at = (at + 1) & mask;
  return &cells[at];
}

static pa_status make_room(id_table *self, size_t more) {
  int bits = self->cells ? self->bits : FIRST_BITS;
  while (((size_t)self->n_ids + more) / 2 * 3 >= (size_t)1 << bits) bits++;
  if (self->cells && bits == self->bits) return PA_OK;
  id_cell *cells = calloc((size_t)1 << bits, sizeof *cells);
  if (!cells) return PA_NO_MEMORY;
  for (size_t i = 0; self->cells && i < (size_t)1 << self->bits; i++)
    if (self->cells[i].code)
      *find(cells, bits, self->cells[i].id) = self->cells[i];
  free(self->cells);
  self->cells = cells;
  self->bits = bits;
  return PA_OK;
}

pa_status ids_encode(id_table *self, const uint64_t *ids, size_t n,
                     int32_t *codes) {
  if ((size_t)(INT32_MAX - self->n_ids) < n) return PA_NO_MEMORY;
  int32_t n_ids = self->n_ids;
  if (self->by_offset) {
    for (size_t i = 0; i < n; i++) {
      int32_t *code = &self->by_offset[ids[i] - self->lowest];
      if (!*code) *code = ++n_ids;
      codes[i] = *code;
    }
  } else {
    if (make_room(self, n) != PA_OK) return PA_NO_MEMORY;
    for (size_t i = 0; i < n; i++) {
      id_cell *cell = find(self->cells, self->bits, ids[i]);
      if (!cell->code) *cell = (id_cell){ids[i], ++n_ids};
      codes[i] = cell->code;
    }
  }
  self->n_ids = n_ids;
  return PA_OK;
}

void ids_free(id_table *self) {
  free(self->by_offset);
  free(self->cells);
  *self = (id_table){0};
}

id_summary ids_summarise(const int32_t *ids, size_t n) {
  int32_t lowest = INT32_MAX, highest = INT32_MIN;
  int64_t sum = 0;
  PA_OMP(omp simd reduction(min : lowest) reduction(max : highest) reduction(+ : sum))
  for (size_t i = 0; i < n; i++) {
    lowest = ids[i] < lowest ? ids[i] : lowest;
    highest = ids[i] > highest ? ids[i] : highest;
    sum += ids[i];
  }
  return (id_summary){lowest, highest, sum};
}

int ids_mark(const int32_t *ids, size_t n, size_t span, int threads,
             char *used) {
  int is_within = 1;
  (void)threads;
  PA_OMP(omp parallel for num_threads(threads) reduction(&& : is_within))
  for (size_t i = 0; i < n; i++) {
    const size_t id = (size_t)ids[i];
    if (id >= span) {
      is_within = 0;
      continue;
    }
    /* Most ids are already marked, and a write would take the cache line from
     * the other threads. */
    char is_marked = 0;
    PA_OMP(omp atomic read)
    is_marked = used[id];
    if (!is_marked) {
      PA_OMP(omp atomic write)
      used[id] = 1;
    }
  }
  return is_within;
}

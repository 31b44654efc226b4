/* See schedule.h. */
#include "schedule.h"

/* Compares 64 uniform numbers with the rate at once, a binary digit at a time.
 * Each digit settles half of them, so about seven words decide all. */
static uint64_t constant_nodes(double rate, rng *g) {
  if (rate >= 1) return UINT64_MAX;
  uint64_t below = 0, tied = UINT64_MAX;
  for (uint64_t digits = (uint64_t)(rate * 0x1p64); digits && tied;
       digits <<= 1) {
    const uint64_t digit = 0 - (digits >> 63), word = rng_word(g);
    below |= tied & digit & ~word;
    tied &= ~(digit ^ word);
  }
  return below;
}

static uint64_t varying_nodes(const double *rates, int length, rng *g) {
  uint64_t nodes = 0;
  for (int i = 0; i < length; i++)
    nodes |= (uint64_t)(rng_uniform(g) < rates[i]) << i;
  return nodes;
}

/* Adds a node whenever the count has fallen behind the curve. */
static uint64_t curve_nodes(const schedule *self, schedule_cursor *at,
                            int length) {
  const double rounding = 1e-6;
  uint64_t nodes = 0;
  int64_t added = at->nodes;
  for (int i = 0; i < length;) {
    while ((double)(at->event + i + 1) > self->knots[at->knot + 1]) at->knot++;
    const double *x = self->knots + at->knot, *y = self->values + at->knot;
    const double slope = (y[1] - y[0]) / (x[1] - x[0]);
    for (; i < length && (double)(at->event + i + 1) <= x[1]; i++) {
      const double due = y[0] + slope * ((double)(at->event + i + 1) - x[0]);
      const int behind = added < (int64_t)(due + (1 - rounding));
      nodes |= (uint64_t)behind << i;
      added += behind;
    }
  }
  at->nodes = added;
  return nodes;
}

uint64_t schedule_next(const schedule *self, schedule_cursor *at, rng *g,
                       int *length) {
  const int64_t left = self->events - at->event;
  const int n = left < SCHEDULE_BLOCK ? (int)left : SCHEDULE_BLOCK;
  rng local = *g;
  uint64_t nodes;
  if (self->kind == SCHEDULE_CONSTANT) {
    nodes = constant_nodes(self->values[0], &local);
  } else if (self->kind == SCHEDULE_RATES) {
    nodes = varying_nodes(self->values + at->event, n, &local);
  } else {
    nodes = curve_nodes(self, at, n);
  }
  *g = local;
  at->event += n;
  *length = n;
  return n < SCHEDULE_BLOCK ? ~nodes & ((UINT64_C(1) << n) - 1) : ~nodes;
}

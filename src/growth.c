/* See growth.h. */
#include "growth.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TRIES = 200 };

/* What a step misses is made up in the next, so errors do not add up. */
static const double tolerance = 1e-7;

/* Flows below this end the sweep, which also keeps subnormal numbers away. */
static const double negligible = 1e-150;

typedef struct {
  double *counts;
  int32_t reach; /* classes from here on are empty */
  double top_count, top_weight;
} state;

/* Advances by `ds` while `arrivals` nodes enter, and returns the edges added.
 * A class with x = rate * ds keeps 1 / (1 + x + x^2 / 2) of its nodes. That is
 * accurate to second order, yet positive and stable for any x. */
static double sweep(const growth_model *m, const double *rate, const state *now,
                    double ds, double arrivals, state *next) {
  double flow = arrivals, edges = 0;
  int32_t k = 0;
  for (; k < m->n_classes && (k < now->reach || flow > negligible); k++) {
    const double x = rate[k] * ds, count = k < now->reach ? now->counts[k] : 0;
    const double scale = 1 / (2 + x * (2 + x)), leaving = x * scale;
    next->counts[k] = (2 * count + (2 + x) * flow) * scale;
    flow = leaving * (2 + x) * count + leaving * (1 + x) * flow;
    edges += flow * m->width[k];
  }
  next->reach = k;

  const double entry = m->attach[m->n_classes - 1];
  const double slope = entry / m->top_degree;
  const double weight = now->top_weight + entry * flow / 2;
  const double top_edges = weight > 0 ? weight * expm1(slope * ds) / slope : 0;
  next->top_count = now->top_count + flow;
  next->top_weight = now->top_weight + entry * flow + slope * top_edges;
  return edges + top_edges;
}

static double total_weight(const growth_model *m, const state *s) {
  double total = s->top_weight;
  for (int32_t k = 0; k < s->reach; k++) total += m->attach[k] * s->counts[k];
  return total;
}

/* Finds the step that adds `wanted` edges: secants in log ds, kept inside a
 * bracket. Returns the edges added, or NAN. */
static double step(const growth_model *m, const double *rate, const state *now,
                   double wanted, double arrivals, state *next) {
  double x = log(wanted / (total_weight(m, now) + m->attach[0] * arrivals / 2));
  double low = -INFINITY, high = INFINITY, last_x = NAN, last_miss = NAN;
  for (int tries = 0; tries < MAX_TRIES; tries++) {
    const double added = sweep(m, rate, now, exp(x), arrivals, next);
    const double miss = log(added / wanted);
    if (fabs(miss) < tolerance) return added;
    if (miss < 0) {
      low = x;
    } else {
      high = x;
    }
    const double slope = tries ? (miss - last_miss) / (x - last_x) : 1;
    last_x = x;
    last_miss = miss;
    x -= fmax(-2, fmin(2, miss / slope));
    if (!(x > low && x < high))
      x = isinf(low) ? high - 1 : isinf(high) ? low + 1 : (low + high) / 2;
  }
  return NAN;
}

pa_status growth_solve(const growth_model *m, double *counts) {
  const size_t n = (size_t)m->n_classes;
  double *memory = calloc(3 * n, sizeof *memory);
  if (!memory) return PA_NO_MEMORY;
  double *rate = memory;
  for (size_t k = 0; k < n; k++) rate[k] = m->attach[k] / m->width[k];

  state now = {memory + n, 1, 0, 0}, next = {memory + 2 * n, 0, 0, 0};
  now.counts[0] = m->nodes[0];
  double edges = 0;
  for (int32_t i = 1; i < m->n_points && !isnan(edges); i++) {
    edges += step(m, rate, &now, m->edges[i] - edges,
                  m->nodes[i] - m->nodes[i - 1], &next);
    const state spare = now;
    now = next;
    next = spare;
  }
  memset(counts, 0, n * sizeof *counts);
  memcpy(counts, now.counts, (size_t)now.reach * sizeof *counts);
  counts[n] = now.top_count;
  free(memory);
  return isnan(edges) ? PA_NO_SOLUTION : PA_OK;
}

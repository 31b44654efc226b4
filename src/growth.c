/* See growth.h. */
#include "growth.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TRIES = 200 };

/* A step this close is finished by a linear correction. */
static const double tolerance = 1e-4;

/* Flows below this end the sweep, which also keeps subnormal numbers away. */
static const double negligible = 1e-150;

/* What a sweep found at a class. `by_rate` and `by_clock` are the derivatives
 * of its new count by its own log rate, and by log ds. */
typedef struct {
  double count, keeps_old, keeps_new, by_rate, by_clock;
} swept;

typedef struct {
  const growth_model *m;
  const growth_output *out;
  double *rate, *flow, *edges; /* the last two have a value a direction */
  double *top_weights;         /* the slopes of `top_weight` */
  swept *next;
  int32_t reach, next_reach; /* classes from here on are empty */
  double top_weight, ds, outflow, outflow_by_clock, added, added_by_clock;
  double drift; /* the last step's log ds past its first guess, per edge */
} solver;

/* The edges that nodes past every class draw in a step, and derivatives. */
typedef struct {
  double edges, by_weight, by_clock;
} top_step;

static top_step step_top(const solver *s) {
  const double entry = s->m->attach[s->m->n_classes - 1];
  const double slope = entry / s->m->top_degree;
  const double weight = s->top_weight + entry * s->outflow / 2;
  const double growth = expm1(fmin(slope * s->ds, 300));
  return (top_step){weight * growth / slope, growth / slope,
                    weight * (growth + 1) * s->ds};
}

/* Tries a step of `ds` while `arrivals` nodes enter. */
static void sweep(solver *s, double ds, double arrivals) {
  const growth_model *m = s->m;
  double flow = arrivals, change = 0, edges = 0, edges_change = 0;
  int32_t k = 0;
  for (; k < m->n_classes && (k < s->reach || flow > negligible); k++) {
    const double x = s->rate[k] * ds, old = s->out->counts[k];
    const growth_shares p = growth_shares_at(x);
    const double count = p.keeps_old * old + p.keeps_new * flow;
    const double by_rate = x * p.keeps_old * (flow / 2 - (1 + x) * count);
    s->next[k] = (swept){count, p.keeps_old, p.keeps_new, by_rate,
                         p.keeps_new * change + by_rate};
    flow = p.loses_old * old + p.loses_new * flow;
    change = p.loses_new * change - by_rate;
    edges += flow * m->width[k];
    edges_change += change * m->width[k];
  }
  s->next_reach = k;
  s->ds = ds;
  s->outflow = flow;
  s->outflow_by_clock = change;
  const top_step top = step_top(s);
  s->added = edges + top.edges;
  s->added_by_clock = edges_change + top.by_clock +
                      top.by_weight * m->attach[m->n_classes - 1] * change / 2;
}

/* Finds the step that adds `wanted` edges: Newton's method in log ds, kept
 * inside a bracket. */
static int find_step(solver *s, double wanted, double arrivals) {
  double weight = s->top_weight + s->m->attach[0] * arrivals / 2;
  for (int32_t k = 0; k < s->reach; k++)
    weight += s->m->attach[k] * s->out->counts[k];
  const double guess = log(wanted / weight);
  double x = guess + fmax(-1, fmin(1, s->drift * wanted));
  double low = -INFINITY, high = INFINITY;
  for (int tries = 0; tries < MAX_TRIES; tries++) {
    sweep(s, exp(x), arrivals);
    const double miss = log(s->added / wanted);
    const double move = miss * s->added / s->added_by_clock;
    if (fabs(miss) < tolerance && fabs(move) < 2 * tolerance) {
      s->drift = (x - move - guess) / wanted;
      return 1;
    }
    if (miss < 0) {
      low = x;
    } else {
      high = x;
    }
    x -= fmax(-2, fmin(2, move));
    if (x > low && x < high) continue;
    if (isinf(low)) {
      x = high - 1;
    } else if (isinf(high)) {
      x = low + 1;
    } else {
      x = (low + high) / 2;
    }
  }
  return 0;
}

/* Carries every direction through the step at a fixed ds, and then moves ds so
 * that the step still adds the same edges. */
static void advance_slopes(const solver *s, top_step top) {
  const size_t n = (size_t)s->out->n_directions,
               last = (size_t)s->m->n_classes - 1;
  double *restrict flow = s->flow, *restrict edges = s->edges;
  memset(flow, 0, n * sizeof *flow);
  memset(edges, 0, n * sizeof *edges);
  for (size_t k = 0; k < (size_t)s->next_reach; k++) {
    const swept c = s->next[k];
    const double width = s->m->width[k];
    const double *restrict direction = s->out->directions + k * n;
    double *restrict slope = s->out->slopes + k * n;
#ifdef _OPENMP
#pragma omp simd
#endif
    for (size_t j = 0; j < n; j++) {
      const double kept = c.keeps_old * slope[j] + c.keeps_new * flow[j] +
                          c.by_rate * direction[j];
      flow[j] += slope[j] - kept;
      edges[j] += flow[j] * width;
      slope[j] = kept;
    }
  }

  const double entry = s->m->attach[last], steepness = entry / s->m->top_degree;
  for (size_t j = 0; j < n; j++) {
    const double v = s->out->directions[last * n + j];
    const double inflow = entry * (flow[j] + s->outflow * v);
    const double drawn = top.by_weight * (s->top_weights[j] + inflow / 2) +
                         (top.by_clock - top.edges) * v;
    const double shift = -(edges[j] + drawn) / s->added_by_clock;
    edges[j] = shift; /* From here on, `edges` holds the shifts of log ds. */
    const double later = entry * s->outflow_by_clock * shift;
    s->out->slopes[(last + 1) * n + j] += flow[j] + s->outflow_by_clock * shift;
    s->top_weights[j] +=
        inflow + later +
        steepness * (top.edges * v + drawn + top.by_weight * later / 2 +
                     top.by_clock * shift);
  }
  for (size_t k = 0; k < (size_t)s->next_reach; k++) {
    double *restrict slope = s->out->slopes + k * n;
    const double by_clock = s->next[k].by_clock;
#ifdef _OPENMP
#pragma omp simd
#endif
    for (size_t j = 0; j < n; j++) slope[j] += by_clock * edges[j];
  }
}

/* Takes the step that was last swept, corrected to add `wanted` edges. */
static void advance(solver *s, double wanted) {
  const int32_t n = s->m->n_classes;
  const top_step top = step_top(s);
  if (s->out->n_directions) advance_slopes(s, top);
  const double shift = (wanted - s->added) / s->added_by_clock;
  for (int32_t k = 0; k < s->next_reach; k++)
    s->out->counts[k] = s->next[k].count + shift * s->next[k].by_clock;
  s->reach = s->next_reach;
  s->ds *= 1 + shift;
  s->outflow += shift * s->outflow_by_clock;
  s->out->counts[n] += s->outflow;
  s->top_weight +=
      s->m->attach[n - 1] * (s->outflow + step_top(s).edges / s->m->top_degree);
}

static pa_status run(solver *s) {
  const growth_model *m = s->m;
  const size_t n = (size_t)m->n_classes;
  for (size_t k = 0; k < n; k++) s->rate[k] = m->attach[k] / m->width[k];
  s->out->counts[0] = m->nodes[0];
  for (int32_t i = 0; i < m->n_points; i++) {
    if (i > 0) {
      const double wanted = m->edges[i] - m->edges[i - 1];
      if (!find_step(s, wanted, m->nodes[i] - m->nodes[i - 1]))
        return PA_NO_SOLUTION;
      advance(s, wanted);
    }
    if (!s->out->path) continue;
    memcpy(s->out->path + (size_t)i * (n + 1), s->out->counts,
           (n + 1) * sizeof(double));
    s->out->clock[i] = s->ds;
  }
  return PA_OK;
}

pa_status growth_solve(const growth_model *m, const growth_output *out) {
  const size_t n = (size_t)m->n_classes,
               n_directions = (size_t)out->n_directions;
  double *memory = calloc(n + 3 * n_directions, sizeof *memory);
  swept *next = calloc(n, sizeof *next);
  pa_status status = PA_NO_MEMORY;
  if (memory && next) {
    solver s = {.m = m,
                .out = out,
                .rate = memory,
                .flow = memory + n,
                .edges = memory + n + n_directions,
                .top_weights = memory + n + 2 * n_directions,
                .next = next,
                .reach = 1};
    status = run(&s);
  }
  free(memory);
  free(next);
  return status;
}

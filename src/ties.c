/* See ties.h. Time within a step runs from 0 to 1, evenly in s. */
#include "ties.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CELLS = 64, SLOTS_AN_EVENT = 2 };

/* The network before a step, and what the step adds to it. */
typedef struct {
  double weight, nodes, events;
} totals;

typedef struct {
  double clock;              /* the step's length in s */
  double log_arrival[CELLS]; /* where in the step nodes reach `lowest` */
} step_shape;

static double cell_middle(int cell) { return (cell + 0.5) / CELLS; }

/* H is taken to grow evenly with the edges, and the nodes at `lowest` or above
 * as a power of them. */
static step_shape shape_of(totals old, totals added, double linked) {
  const double rise = log1p(fmax(added.weight / old.weight, -0.99));
  const double bend = fabs(rise) < 1e-6 ? 1e-6 : rise;
  const double gamma =
      log1p(added.nodes / old.nodes) / log1p(added.events / old.events);
  step_shape shape = {linked / old.weight * bend / expm1(bend), {0}};
  for (int c = 0; c < CELLS && added.nodes > 0; c++) {
    const double u = cell_middle(c);
    const double edges =
        old.events + added.events * expm1(bend * u) / expm1(bend);
    shape.log_arrival[c] = (fmin(gamma, 3) - 1) * log(edges) + bend * u;
  }
  return shape;
}

/* Running totals over the cells of the chance that a node arrived there, given
 * that it then gained `gains` edges at rates from `rate` up in steps of
 * `slope`. */
static void arrival_chances(const step_shape *shape, double rate, double slope,
                            int32_t gains, double *chances) {
  const double b = fabs(slope) < 1e-9 ? 1e-9 : slope;
  double highest = -INFINITY, sum = 0;
  for (int c = 0; c < CELLS; c++) {
    const double left = (1 - cell_middle(c)) * shape->clock;
    chances[c] = shape->log_arrival[c] - rate * left +
                 gains * log(-expm1(fmin(-b * left, 300)) / b);
    highest = fmax(highest, chances[c]);
  }
  for (int c = 0; c < CELLS; c++) {
    sum += exp(chances[c] - highest);
    chances[c] = sum;
  }
}

static double draw_arrival(const double *chances, rng *g) {
  const double mark = rng_uniform(g) * chances[CELLS - 1];
  int c = 0;
  while (c < CELLS - 1 && chances[c] <= mark) c++;
  const double below = c ? chances[c - 1] : 0;
  return (c + (mark - below) / (chances[c] - below)) / CELLS;
}

/* `n` ascending times from `start` to 1, with density exp(tilt * time). */
static void draw_gains(double start, double tilt, int32_t n, rng *g,
                       double *time) {
  const double span = 1 - start, b = fmax(-300, fmin(300, tilt * span));
  const double scale = expm1(b);
  double quantile = 1;
  for (int32_t j = n; j > 0; j--) {
    const double u = rng_uniform(g);
    quantile *= j == 1 ? u : pow(u, 1.0 / j);
    time[j - 1] = start + span * (fabs(b) < 1e-6 ? quantile
                                                 : log1p(quantile * scale) / b);
  }
}

static void draw_step(const tied_steps *t, int32_t first, int32_t last,
                      const step_shape *shape, rng *g, double *time) {
  double chances[CELLS] = {0};
  int32_t chances_for = -1;
  for (int32_t r = first; r < last; time += t->gains[r++]) {
    const int32_t before = t->before[r], after = before + t->gains[r];
    /* The gains up to degree `lowest` are brought, and only the rest drawn. */
    int32_t from = after < t->lowest ? after : t->lowest;
    if (before > from) from = before;
    const int32_t drawn = after - from;
    const double slope = drawn ? (t->theta[after] - t->theta[from]) / drawn : 0;
    double start = 0;
    if (from > before) {
      if (after != chances_for)
        arrival_chances(shape, t->theta[from], slope, drawn, chances);
      chances_for = after;
      start = draw_arrival(chances, g);
      for (int32_t j = 0; j < from - before; j++) time[j] = start;
    }
    draw_gains(start, slope * shape->clock, drawn, g, time + (from - before));
  }
}

static size_t slot_of(double time, size_t n_slots) {
  return (size_t)(fmin(fmax(time, 0), 1) * (double)(n_slots - 1));
}

/* A counting sort. It is stable, so each node's events stay in order. */
static void sort_step(const tied_steps *t, int32_t first, int32_t last,
                      const double *time, size_t n, int32_t *slots,
                      int32_t *rank) {
  const size_t n_slots = SLOTS_AN_EVENT * n + CELLS;
  memset(slots, 0, (n_slots + 1) * sizeof *slots);
  for (size_t i = 0; i < n; i++) slots[slot_of(time[i], n_slots) + 1]++;
  for (size_t i = 0; i < n_slots; i++) slots[i + 1] += slots[i];
  for (int32_t r = first; r < last; r++)
    for (int32_t j = 0; j < t->gains[r]; j++, time++) {
      const int32_t place = slots[slot_of(*time, n_slots)]++;
      rank[place] = t->before[r] + j;
    }
}

/* Also counts the `linked` events: those at degree `lowest` or more. */
static totals step_totals(const tied_steps *t, int32_t first, int32_t last,
                          double *linked) {
  totals added = {0, 0, 0};
  *linked = 0;
  for (int32_t r = first; r < last; r++) {
    const int32_t before = t->before[r], after = before + t->gains[r];
    added.weight += t->theta[after] - t->theta[before];
    added.nodes += before < t->lowest && after >= t->lowest;
    added.events += t->gains[r];
    *linked += fmax(0, after - fmax(before, t->lowest));
  }
  return added;
}

pa_status ties_impute(const tied_steps *t, rng *g, int32_t *rank) {
  size_t largest = 1;
  double linked = 0;
  for (int32_t s = 0, first = 0; s < t->n_steps; first = t->run_end[s++]) {
    const size_t n =
        (size_t)step_totals(t, first, t->run_end[s], &linked).events;
    if (n > largest) largest = n;
  }
  double *time = calloc(largest, sizeof *time);
  int32_t *slots = calloc(SLOTS_AN_EVENT * largest + CELLS + 1, sizeof *slots);
  const pa_status status = time && slots ? PA_OK : PA_NO_MEMORY;
  totals old = {0, 0, 0};
  for (int32_t s = 0, first = 0; status == PA_OK && s < t->n_steps;
       first = t->run_end[s++]) {
    const totals added = step_totals(t, first, t->run_end[s], &linked);
    if (t->shifted) {
      const double *by = t->shifted + 3 * (size_t)s;
      old = (totals){old.weight + by[0], old.nodes + by[1], old.events + by[2]};
    }
    /* Without nodes to compete, a step only sets the starting degrees. */
    const step_shape shape =
        old.nodes > 0 ? shape_of(old, added, linked) : (step_shape){1, {0}};
    draw_step(t, first, t->run_end[s], &shape, g, time);
    sort_step(t, first, t->run_end[s], time, (size_t)added.events, slots, rank);
    rank += (size_t)added.events;
    old = (totals){old.weight + added.weight, old.nodes + added.nodes,
                   old.events + added.events};
  }
  free(time);
  free(slots);
  return status;
}

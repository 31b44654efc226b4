/* Expected degree counts after a network has grown along a known curve.
 *
 * On the clock ds = de / H, where e counts edges and H is the total weight,
 * nodes move from degree k to k + 1 at rate A_k. Each step finds the ds that
 * adds the edges which the curve calls for.
 *
 * Input: classes of consecutive degrees from the entry degree up, with
 * positive finite A; and a grid of totals, with edges rising strictly from 0
 * and nodes positive and never falling.
 * Output: n_classes + 1 counts. The last is of nodes past every class. They
 * still draw edges, with A growing in proportion to the degree. */
#ifndef PREFATTACH_GROWTH_H
#define PREFATTACH_GROWTH_H

#include "status.h"
#include <stdint.h>

typedef struct {
  int32_t n_classes;
  const double *attach, *width;
  double top_degree; /* the first degree past the classes */
  int32_t n_points;
  const double *edges, *nodes;
} growth_model;

/* `directions` has n_directions values for each class in turn: changes of its
 * log A. `slopes` gets the derivatives of the n_classes + 1 counts along them,
 * in the same layout. Unless NULL, `path` gets the counts at each point of the
 * grid, and `clock` the ds of the step that led there. All start zeroed. */
typedef struct {
  double *counts;
  int32_t n_directions;
  const double *directions;
  double *slopes;
  double *path, *clock;
} growth_output;

pa_status growth_solve(const growth_model *model, const growth_output *out);

/* Turns a solved `path` into the counts to expect at each point, given that the
 * last ones were `observed`. Returns PA_NO_MEMORY or PA_OK. */
pa_status growth_condition(const growth_model *model, const double *clock,
                           const double *observed, double *path);

/* In a step, a class with x = rate * ds keeps or loses these shares of the old
 * nodes that it had, and of the new ones that flow in. That is accurate to
 * second order, yet positive and stable for any x. */
typedef struct {
  double keeps_old, keeps_new, loses_old, loses_new;
} growth_shares;

static inline growth_shares growth_shares_at(double x) {
  const double scale = 1 / (2 + x * (2 + x));
  return (growth_shares){2 * scale, (2 + x) * scale, x * (2 + x) * scale,
                         x * (1 + x) * scale};
}

#endif

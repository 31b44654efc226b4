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

pa_status growth_solve(const growth_model *model, double *counts);

#endif

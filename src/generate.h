/* Draws the targets of edges in proportion to A_k times each node's fitness,
 * and times the weights of its bands and of its recent gains.
 *
 * The weights are the leaves of a binary tree of sums, so a draw and an update
 * each cost log n. A sum is always recomputed from its two parts, so rounding
 * errors do not build up. All edges of a step see the degrees before it. */
#ifndef PREFATTACH_GENERATE_H
#define PREFATTACH_GENERATE_H

#include "bands.h"
#include "rng.h"
#include "status.h"
#include <stdbool.h>

typedef struct {
  int32_t n_nodes, n_steps;
  const int32_t *present;  /* per step: nodes that can be drawn; never falls */
  const int32_t *edges;    /* per step; at most `present` if `distinct` */
  const int32_t *step_end; /* edges up to and including each step */
  const double *fitness;   /* per node; times any A and n_nodes, still finite */
  bool distinct;           /* whether a step draws without replacement */
  const double *kernel;    /* A at the degrees below n_kernel */
  int64_t n_kernel;
  int32_t *degree;    /* per node: its degree on entry, and then as it grows */
  int32_t *target;    /* per edge, from 1; those that start as 0 are drawn */
  const double *time; /* per step */
  bands age, recency; /* marked by entries, and edges */
  const double *age_weight, *recency_weight; /* per band */
  windows recent;
  const double *recent_power; /* per window: the power of 1 + its count */
  exits leaving;
  /* NULL, or the weight at each age in nodes, from 1. The bands' weights are
   * then upper bounds, and a draw is kept with the ratio of the two. */
  const double *ageing;
  /* NULL, or powers of the degree that also multiply a weight. */
  const double *node_tilt, *step_tilt;
  node_queue changed;
  double *tree; /* scratch, 2 n_nodes */
  rng rng;
  int32_t step, entered, drawn, weighed; /* progress; these start at 0 */
} generator;

/* Runs the steps before `until`, with `tree` zeroed before the first call.
 * After PA_NEEDS_KERNEL, lengthen the kernel and call again. A lone node gets
 * the edges whatever its weight. */
pa_status generate_steps(generator *self, int32_t until);

#endif

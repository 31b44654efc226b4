/* Sums for the gamma frailty likelihood, node by node.
 *
 * In step t, a node gains edges at the rate lambda_t w eta, where w is the
 * weight of its row. Its fitness eta is gamma, with mean 1 and variance v. If
 * it gained d edges, and L is its sum of lambda_t w, integrating eta out leaves
 *
 *   f = sum_{j < d} log(1 + j v) - (1 / v + d) log(1 + v L).
 *
 * fitness_rates() gives lambda as m / H. Steps are grouped in blocks, within
 * which it is scaled as a whole. The parameters are the blocks' log scales, and
 * then the design's columns. */
#ifndef PREFATTACH_FITNESS_H
#define PREFATTACH_FITNESS_H

#include "sweep.h"

/* A timeline's changes, sorted by node. Each starts a spell that lasts until
 * the node's next change. Its last change is to row 0. */
typedef struct {
  int32_t n_nodes, n_steps, n_blocks;
  const int32_t *node_end;   /* changes up to and including each node's */
  const int32_t *row, *from; /* per change: its row, and its first step */
  const int32_t *gains;      /* per node: d */
  const int32_t *block_end;  /* steps up to and including each block */
} lives;

/* Fills those three arrays, which start zeroed. */
void fitness_lives(const timeline *t, int32_t *node_end, int32_t *row,
                   int32_t *from);

/* Sets each step's `lambda`, which starts zeroed, to m / H for the timeline's
 * `fitness` and the rows' `weight`. Returns the sum of m log H. */
double fitness_rates(const timeline *t, const double *weight, double *lambda);

typedef struct {
  const double *lambda; /* per step */
  const double *scale;  /* per block: it multiplies lambda */
  double variance;      /* v */
  const double *vcov;   /* of the parameters, for `spread` */
} frailty_model;

/* All arrays start zeroed. Those from `score` on may be NULL. */
typedef struct {
  double value;           /* sum of the second part of f */
  double *exposure, *eta; /* per node: L, and its expected fitness */
  double *score;          /* the derivatives of `value` */
  double *information;    /* with `score`; log w is taken as linear */
  double *second;         /* with `score`; per column, the sum of eta L x^2 */
  double *spread;         /* per node: the variance of L */
} frailty_sums;

pa_status fitness_sums(const lives *l, const design *d,
                       const frailty_model *model, int threads,
                       frailty_sums *sums);

#endif

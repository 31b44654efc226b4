/* Sums for the gamma frailty likelihood, each in one pass over a history.
 *
 * A spell is a run of steps that one node spends at one degree. A node's spells
 * are in order of time. In step t, a node gains edges at the rate lambda_t A
 * eta. Its fitness eta is gamma, with mean 1 and variance v. If it gained d
 * edges, and L is its sum of lambda_t A, integrating eta out leaves the term
 *
 *   f = sum_{j < d} log(1 + j v) - (1 / v + d) log(1 + v L).
 *
 * A `clock` holds the running sums of lambda, from 0: n_steps + 1 of them.
 * Steps are grouped in blocks, within which lambda is scaled as a whole. */
#ifndef PREFATTACH_FITNESS_H
#define PREFATTACH_FITNESS_H

#include "status.h"
#include <stdint.h>

typedef struct {
  int32_t n_nodes, n_steps, n_blocks;
  const int32_t *node_end;  /* spells up to and including each node's */
  const int32_t *gains;     /* per node: d */
  const double *trait;      /* per node: a covariate, used above degree 0 */
  const int32_t *degree;    /* per spell */
  const int32_t *from, *to; /* per spell: from <= step < to, counting from 0 */
  const int32_t *weight;    /* per step: its gains, m */
  const int32_t *block_end; /* steps up to and including each block */
} spells;

/* Sets each lambda to m / H, where H sums A eta over the nodes at risk. `clock`
 * starts zeroed. Returns the sum of m log H. */
double fitness_clock(const spells *s, const double *attachment,
                     const double *eta, double *clock);

/* Fills each node's L, with each block's lambda multiplied by its `scale`. */
pa_status fitness_exposures(const spells *s, const double *attachment,
                            const double *clock, const double *scale,
                            double *exposure);

/* The parameters are the blocks' log scales, then the kernel's, then the
 * trait's coefficient (at 0). At each degree, log A depends on two
 * neighbouring parameters. */
typedef struct {
  int32_t n_parameters;
  const double *attachment; /* per degree: A */
  const int32_t *column;    /* per degree: the first of its two parameters */
  const double *slopes;     /* per degree: log A's two derivatives */
  const double *clock;
  double variance; /* v */
} frailty_model;

/* Adds the derivatives of the sum of f to `score`, and minus the second
 * derivatives to `information`. Both start zeroed. log A is taken as linear in
 * its parameters. */
pa_status fitness_derivatives(const spells *s, const frailty_model *model,
                              double *score, double *information);

/* Fills the variance of each node's L, given that of the parameters. */
pa_status fitness_exposure_variance(const spells *s, const frailty_model *model,
                                    const double *vcov, double *variance);

#endif

/* Sums over a network's history, each in one pass over its events.
 *
 * An event is one node gaining one edge; a step is all events of one time.
 * Nodes that enter in a step are there, at degree 0, for the whole of it, and
 * every event of a step sees the degrees as they were before it.
 * Below, m is a step's weight, n_b the nodes in bin b, H = sum theta_b n_b. */
#ifndef PREFATTACH_TEMPORAL_H
#define PREFATTACH_TEMPORAL_H

#include "status.h"
#include <stdint.h>

typedef struct {
  int32_t n_steps, n_bins;
  const int32_t *step_end; /* events up to and including each step */
  const int32_t *entrants; /* nodes that enter at each step */
  const int32_t *weight;   /* m: a step's events, or 0 to leave it out */
  const int32_t *rank;     /* per event: the edges its node had gained */
  const int32_t *bin_of;   /* per degree, to the largest; bins count from 0 */
} timeline;

/* The number of runs of equal times. Unless `ends` is NULL, it gets the
 * position of each run's last time, counted from 1. */
int32_t temporal_step_ends(const double *time, int32_t n, int32_t *ends);

/* Lowers `first[v - 1]`, which starts as NaN, to the earliest time of an event
 * of node v. */
void temporal_first_times(const int32_t *node, const double *time, int32_t n,
                          double *first);

/* Fills `rank`; `before`, each event's degree before its step; `weight`, each
 * step's events; and `linked`, those at degree 1 or more. `before` may be
 * `rank` itself if every step has one event. `node` counts from 1 to n_nodes.
 */
pa_status temporal_degrees(const int32_t *node, int32_t n_nodes,
                           const int32_t *step_end, int32_t n_steps,
                           int32_t *before, int32_t *rank, int32_t *weight,
                           int32_t *linked);

/* All arrays start zeroed. */
typedef struct {
  double log_total; /* sum of m log H */
  double *exposure; /* sum of m n_b / H */
  double *squares;  /* sum of m n_b^2 / H^2 */
  double *pairs;    /* NULL, or n_bins^2 sums of m n_a n_b / H^2 */
} likelihood_sums;

/* H must be positive at every step with a weight. */
pa_status temporal_likelihood(const timeline *t, const double *theta,
                              likelihood_sums *sums);

/* The moments of a form with up to two parameters, where x is the gradient of
 * log theta. Means are over nodes, weighted by theta. Each degree has a row of
 * theta and both x, with theta = 0 at degree 0; `bin_of` is not used. */
typedef struct {
  double log_total; /* sum of m log H */
  double mean[2];   /* sum of m times the mean of x */
  double spread[4]; /* sum of m times the covariance of x */
} form_sums;

pa_status temporal_form(const timeline *t, int32_t n_degrees,
                        const double *theta, const double *x, form_sums *sums);

/* All arrays start zeroed. N counts the nodes outside bin 0, and a step without
 * such nodes adds nothing. */
typedef struct {
  double *presence; /* sum of m over the steps with n_b > 0 */
  double *gains;    /* sum of N / n_b over the events in bin b */
  double *squares;  /* sum of the squares of those terms */
} newman_sums;

pa_status temporal_newman(const timeline *t, const int32_t *before,
                          newman_sums *sums);

#endif

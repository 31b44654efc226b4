/* A history's steps, and the sums that need its degrees alone.
 *
 * An event is one node gaining one edge; a step is all events of one time.
 * Every event of a step sees the degrees as they were before it.
 * Below, m is a step's weight, and H the sum of theta over the nodes. */
#ifndef PREFATTACH_TEMPORAL_H
#define PREFATTACH_TEMPORAL_H

#include "status.h"
#include <stdint.h>

/* Changes of degree without an event, each just before its step. Steps count
 * from 1 here, and rise. A node that leaves goes `to` the degree -1. */
typedef struct {
  int32_t n;
  const int32_t *step, *from, *to;
} degree_shifts;

typedef struct {
  int32_t n_steps, n_bins;
  const int32_t *step_end; /* events up to and including each step */
  const int32_t *entrants; /* nodes that enter at each step */
  const int32_t *weight;   /* m: a step's events, or 0 to leave it out */
  const int32_t *rank;     /* per event: the edges its node had gained */
  const int32_t *bin_of;   /* per degree, to the largest; bins count from 0 */
  degree_shifts shifts;
} degree_steps;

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

enum { STEP_HAS_LEADER = 1, STEP_CONTINUES = 2 };

/* Flags the steps whose edges all have one node at an end: a leader. If that
 * node has led every step since its first edge, the step continues its arrival.
 * A node with a `start_degree`, which may be NULL, arrived before the record.
 * `step_end` counts edges here. */
pa_status temporal_leaders(const int32_t *from, const int32_t *to,
                           int32_t n_nodes, const int32_t *step_end,
                           int32_t n_steps, const int32_t *start_degree,
                           int32_t *flags);

/* The moments of a form with up to two parameters, where x is the gradient of
 * log theta. Means are over nodes, weighted by theta. Each degree has a row of
 * theta and both x; `bin_of` is not used. These are
 * the sums of sweep(), in a third of the time. */
typedef struct {
  double log_total; /* sum of m log H */
  double mean[2];   /* sum of m times the mean of x */
  double spread[4]; /* sum of m times the covariance of x */
} form_sums;

pa_status temporal_form(const degree_steps *t, int32_t n_degrees,
                        const double *theta, const double *x, form_sums *sums);

/* All arrays start zeroed. N counts the nodes outside bin 0, and a step without
 * such nodes adds nothing. */
typedef struct {
  double *presence; /* sum of m over the steps with n_b > 0 */
  double *gains;    /* sum of N / n_b over the events in bin b */
  double *squares;  /* sum of the squares of those terms */
} newman_sums;

pa_status temporal_newman(const degree_steps *t, const int32_t *before,
                          newman_sums *sums);

#endif

/* Draws the unknown order of the events within each step of a history.
 *
 * On the clock ds = de / H, where e counts edges and H is the total weight,
 * nodes gain edges independently. If A is linear with slope b between a node's
 * degrees at the two ends of a step, its gains are independent with density
 * proportional to exp(b s). A node that starts below degree `lowest` first
 * draws when it gets there, and brings the edges up to then all at once.
 *
 * Input: one run for each node and step in which it gains, in order of step;
 * and theta for every degree, positive from `lowest` up and 0 below.
 * Output: for each event, in the order drawn, the edges that its node had. */
#ifndef PREFATTACH_TIES_H
#define PREFATTACH_TIES_H

#include "rng.h"
#include "status.h"

typedef struct {
  int32_t n_steps, lowest;
  const int32_t *run_end;        /* runs up to and including each step */
  const int32_t *before, *gains; /* per run */
  const double *theta;
  /* NULL, or three numbers a step: the weight, the nodes from `lowest` up and
   * the events that starting degrees and exits add just before it. */
  const double *shifted;
} tied_steps;

pa_status ties_impute(const tied_steps *t, rng *g, int32_t *rank);

#endif

/* The likelihood of a history, in one pass through its steps.
 *
 * An edge goes to a node with probability w / H, where H sums w over the nodes
 * at risk. All m edges of a step see the same weights (Breslow's ties). Below,
 * x is the gradient of log w, and means are over nodes, weighted by w. Nodes
 * and rows count from 0. */
#ifndef PREFATTACH_SWEEP_H
#define PREFATTACH_SWEEP_H

#include "design.h"
#include "status.h"
#include <math.h>
#include <stdbool.h>

/* A change moves a node from one row to another, between two steps. */
typedef struct {
  int32_t n_steps, n_nodes;
  int32_t opening;           /* changes before the first step */
  const int32_t *change_end; /* changes up to the end of each step */
  const int32_t *weight;     /* per step: m, or 0 to leave it out */
  const int32_t *left;       /* per change */
  const int32_t *joined;     /* per change; or NULL for the next row */
  const int32_t *node;       /* per change; NULL if nothing below needs it */
  const double *fitness;     /* per node, a factor of its w; or NULL */
} timeline;

enum { PAIR_TERMS = 4 };

/* Terms that depend on the sender, for steps of one event each. A node's
 * pattern says how it stands to the sender. Pattern 0 is a stranger, and the
 * lowest bit is for sharing the sender's group. Only the near nodes have other
 * bits, so H is the running sum, plus one for the group, plus theirs. */
typedef struct {
  int32_t n_patterns, n_groups;
  const double *factor;    /* per pattern: it multiplies w */
  const double *value;     /* per pattern: PAIR_TERMS more columns of x */
  const int32_t *near_end; /* up to each step */
  const int32_t *near_node, *near_pattern; /* without the lowest bit */
  const int32_t *sender_group, *row_group; /* from 1, or 0 for none */
  const int32_t *gain_pattern;             /* per event that counts */
} pair_terms;

/* All arrays start zeroed, and each but `expected` may be NULL. */
typedef struct {
  double log_total;    /* sum of m log H */
  double *expected;    /* sum of m times the mean of x */
  double *second;      /* sum of m times the mean of each x^2 */
  double *information; /* sum of m times the covariance of x */
  bool diagonal;       /* whether `information` is only its diagonal */
  double *share;       /* per step: m / H */
  double *pair_mean;   /* per step: the means of the pair terms */
  /* For each node from `first` to before `last`, its part of the score. This
   * needs the `gainer` of each event that counts. */
  double *residual;
  int32_t first, last;
  const int32_t *gainer;
} sweep_sums;

/* `pairs` may be NULL. The sums are not finite if the weights overflow. */
pa_status sweep(const timeline *t, const design *d, const pair_terms *pairs,
                int threads, sweep_sums *sums);

/* A sum of m log H that takes one logarithm for many steps of weight 1. */
typedef struct {
  long double sum;
  double product;
} log_sum;

static inline void add_log(log_sum *self, int32_t weight, double total) {
  if (weight == 1 && total < 1e100 && total > 1e-100) {
    self->product *= total;
    if (self->product < 1e200 && self->product > 1e-200) return;
    self->sum += log(self->product);
    self->product = 1;
  } else {
    self->sum += weight * log(total);
  }
}

static inline double finish_logs(const log_sum *self) {
  return (double)(self->sum + log(self->product));
}

#endif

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

/* The pair terms are one for each column on which nodes can match, and then
 * NEAR_TERMS that only the nodes near the sender have. */
enum { NEAR_TERMS = 3, MAX_MATCHES = 16 };

/* Terms that depend on the sender, for steps of one event each. A node's
 * pattern says how it stands to the sender, and pattern 0 is a stranger. Its
 * lowest `n_matches` bits are the set of columns on which it matches the
 * sender. Only the near nodes have other bits.
 *
 * A group is the nodes that agree on a set of columns. By inclusion and
 * exclusion, H is the running sum over all nodes, plus a multiple of that over
 * each of the sender's groups, plus what its near nodes add. */
typedef struct {
  int32_t n_patterns, n_groups;
  int32_t n_matches;       /* 1 or more, even where there are no groups */
  const double *factor;    /* per pattern: it multiplies w */
  const double *value;     /* per pattern: a column of x for each pair term */
  const int32_t *near_end; /* up to each step */
  const int32_t *near_node, *near_pattern; /* as in near.h */
  const int32_t *sender_class, *row_class; /* NULL without groups */
  /* Per class: its group for each set of columns, in the order of their bits.
   * Groups count from 1, and 0 is for the empty set or a missing value. */
  const int32_t *class_group;
  const int32_t *gain_pattern; /* per event that counts */
} pair_terms;

static inline size_t count_pair_terms(const pair_terms *pairs) {
  return pairs ? (size_t)pairs->n_matches + NEAR_TERMS : 0;
}

/* All arrays start zeroed, and each but the first two may be NULL. The pair
 * terms have their `second` only if the `information` is wanted. */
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

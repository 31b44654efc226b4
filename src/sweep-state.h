/* The state of a sweep, which sweep.c shares with sweep-pairs.c. */
#ifndef PREFATTACH_SWEEP_STATE_H
#define PREFATTACH_SWEEP_STATE_H

#include "sweep.h"
#include <stdlib.h>

typedef struct {
  double mass; /* the nodes in the row, each times its fitness */
  double exposure;
} account;

/* Running sums over all nodes, or over one group. */
typedef struct {
  double total, clock; /* of w, and of m / H */
  double *sum;         /* of w x */
  double *drift;       /* of m / H times the mean of x */
} pool;

/* What only pair terms need. */
typedef struct {
  int32_t n_sets; /* of columns to match on, with the empty one */
  /* Per pattern, what it adds to w, and to w times each term, beyond what the
   * pools hold. For a set of columns, it is the multiple of that set's group.
   */
  double *extra_weight, *extra_terms;
  /* Per node, a copy of its row. Near nodes are visited far more often than
   * they change, and the rows would not fit in the cache. */
  double *weight, *value;
  int32_t *column;
  /* Per node, those two extras times m / H, summed since its last change. */
  double *owed_weight, *owed_terms;
  double *cross;            /* the information of each column with each term */
  double *pattern_exposure; /* twice over: see expose_patterns() */
  int32_t *patterns;        /* of one step's near nodes */
  double *means, *spare; /* the means of x in a batch of steps; and scratch */
  size_t n_means;
  /* For residuals: the nodes that the batch has met, each node's place among
   * them counting from 1, and for each the multiples of the means it is due. */
  int32_t *met, n_met, *place;
  double *due;
} pair_state;

typedef struct {
  const timeline *t;
  const design *d;
  const pair_terms *pairs;
  sweep_sums out;
  size_t n_columns, n_terms; /* of the design, and of pairs */
  size_t p;                  /* both together */
  account *rows;
  pool *pools; /* all nodes, and then each group */
  size_t n_pools;
  double squares, *debit; /* sum of m / H^2, and its debits for `sum` */
  /* What the changes since the last step add to the first pool's `sum`. */
  double *pending;
  int32_t *touched, n_touched;
  bool *is_touched;
  int32_t *row_of; /* per node */
  pair_state near;
  void *blocks[32];
  int n_blocks;
  bool wants_mean, failed;
} sweeper;

/* Zeroed memory, which is freed when the sweep ends. */
static inline void *take(sweeper *s, size_t n, size_t size) {
  void *block = s->blocks[s->n_blocks++] = calloc(n + 1, size);
  if (!block) s->failed = true;
  return block;
}

static inline double *residual_of(const sweeper *s, int32_t node) {
  if (!s->out.residual || node < s->out.first || node >= s->out.last)
    return NULL;
  return s->out.residual + (size_t)(node - s->out.first) * s->p;
}

/* The rest is in sweep-pairs.c. */

void prepare_pairs(sweeper *s);

/* Credits the node with what it is owed in the row that it has `left`, and
 * copies the one that it has `joined`. */
void move_near_node(sweeper *s, int32_t node, int32_t left, int32_t joined);

/* Adds so much `mass` in the row to the pools of its groups. */
void add_to_groups(sweeper *s, int32_t row, double mass);

/* The groups' part of what a change of row adds to a node's `residual`. */
void credit_groups(const sweeper *s, double *residual, int32_t left,
                   int32_t joined);

/* Returns the step's H. Points `mean` at the mean of x, if that is wanted. */
double score_pairs(sweeper *s, int32_t step, const double **mean);

/* Adds what is still held back to the rows and to the information. */
void finish_pairs(sweeper *s);

#endif

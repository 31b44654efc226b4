/* Lists the nodes within two steps of each event's sender, with the patterns
 * that sweep.h describes. Nodes count from 0, and steps from 1. */
#ifndef PREFATTACH_NEAR_H
#define PREFATTACH_NEAR_H

#include "status.h"
#include <stdbool.h>
#include <stdint.h>

/* A pattern is a sum of these, with SHARED once for each common neighbour. */
enum { REPEATED = 2, RECIPROCAL = 4, SELF = 8, SHARED = 16 };

/* Each node's neighbours in either direction, in the order that it met them. */
typedef struct {
  int32_t n_nodes;
  const int32_t *link_end;        /* links up to and including each node's */
  const int32_t *other;           /* per link: the neighbour */
  const int32_t *sent, *received; /* per link: the first step each way */
  const int32_t *linked;          /* the earlier of those two */
  const int32_t *first_gain;      /* per node: a step; it is at risk after it */
  bool closure;                   /* whether to go beyond the neighbours */
} link_table;

/* An event sees the links of earlier steps. If `given` is not NULL, it also
 * sees the sender's other edges of its own step, whose targets are those of
 * `given` from `first` to before `last`, but for its own `position`. */
typedef struct {
  int32_t n;
  const int32_t *step, *sender, *gainer;
  const int32_t *given, *first, *last, *position;
} choice_list;

/* While `node` is NULL, this only fills `size`, `paths` and `gain_pattern`.
 * Once `size` has been summed cumulatively, it fills the lists instead. */
typedef struct {
  int32_t *size, *gain_pattern; /* per event */
  double *paths;                /* per event: the links that were followed */
  int32_t *node, *pattern;      /* per near node */
} near_list;

pa_status list_near(const link_table *links, const choice_list *events,
                    int threads, const near_list *out);

#endif

/* Recovers the order in which the nodes of a citation network arrived.
 *
 * Edges run from the citing node to the cited one, and nodes count from 1.
 * Time and memory are linear in the edges. No bit of a rank depends on the
 * order of the edges, or on how the nodes are numbered. */
#ifndef PREFATTACH_ORDER_H
#define PREFATTACH_ORDER_H

#include "status.h"
#include <stdint.h>

typedef struct {
  int32_t n_nodes, n_edges;
  const int32_t *from, *to;
} arrows;

/* SpringRank (De Bacco, Larremore and Moore 2018): each edge is a spring that
 * holds its source one unit above its target. `rank` has n_nodes values and
 * `work` five times that, all zeroed. `poll` is called between iterations, and
 * need not return. */
void order_springs(const arrows *g, double *rank, double *work,
                   void (*poll)(void));

/* Raises each node's `rank` to just above all that it cites. Within a cycle of
 * citations, the edges that point up the ranking are set aside. */
pa_status order_settle(const arrows *g, double *rank);

/* Node v is linked to node[end[v - 1]] to node[end[v] - 1]. end[0] is 0. */
typedef struct {
  const int32_t *end, *node;
} links;

/* The chance of an order, with its span cut into bands. A node in band b adds
 * base[b] to the logarithm, per_sent[b] for each node that it cites, and
 * per_gained[b] for each that cites it. An edge that spans d bands adds
 * lag[d]. The values must be such that their sums are exact. */
typedef struct {
  int32_t n_nodes, n_bands;
  links cited, citing;
  const double *base, *per_sent, *per_gained, *lag;
} order_model;

/* Metropolis sweeps over each node's `place` in [0, 1), which is and stays no
 * lower than those that it cites. Nodes that share a `stream` get the same
 * random numbers: they must be numbered in a run, and not be linked. `band` is
 * work space for n_nodes values. */
void order_redraw(const order_model *m, const int32_t *stream, uint64_t seed,
                  int32_t sweeps, double *place, int32_t *band,
                  void (*poll)(void));

#endif

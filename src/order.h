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

#endif

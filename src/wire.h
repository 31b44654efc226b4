/* Turns a simulation's trace into edges between numbered nodes.
 *
 * The trace gives each target's degree. Nodes of one degree are exchangeable,
 * so the target is a uniform draw among them. The model leaves the source
 * open: it is a uniform draw among all nodes present. */
#ifndef PREFATTACH_WIRE_H
#define PREFATTACH_WIRE_H

#include "rng.h"
#include "status.h"

typedef struct {
  int32_t *from, *to; /* one per edge; nodes count from 1 */
  double *time;       /* one per edge */
  double *node_time;  /* one per node */
  int32_t *order;     /* scratch, one per node */
  int32_t *above;     /* scratch, zeroed, max degree + 1 */
  int32_t n_nodes, n_edges;
  int64_t event;
  rng rng;
} wiring;

/* Places the two first nodes. The arrays and `rng` are set beforehand. */
void wire_start(wiring *self);

/* Wires the events before `until`. Event i happens at time i + 2. */
void wire_events(wiring *self, const int32_t *trace, int64_t until);

#endif

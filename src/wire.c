/* See wire.h. `order` lists the nodes by falling degree, and above[k] counts
 * those above degree k, so one swap moves a node up a degree. */
#include "wire.h"
#include "simulate.h"

static void add_node(wiring *self, double time) {
  self->node_time[self->n_nodes] = time;
  self->order[self->n_nodes] = self->n_nodes + 1;
  self->n_nodes++;
}

void wire_start(wiring *self) {
  self->n_nodes = self->n_edges = 0;
  self->event = 0;
  add_node(self, 1);
  add_node(self, 1);
}

void wire_events(wiring *self, const int32_t *trace, int64_t until) {
  wiring w = *self;
  for (; w.event < until; w.event++) {
    const int32_t degree = trace[w.event];
    const double time = (double)w.event + 2;
    if (degree == TRACE_NODE) {
      add_node(&w, time);
      continue;
    }
    const int32_t first = w.above[degree]++;
    const int32_t end = degree ? w.above[degree - 1] : w.n_nodes;
    const int32_t place = first + rng_below(&w.rng, end - first);
    const int32_t target = w.order[place];
    w.order[place] = w.order[first];
    w.order[first] = target;

    w.from[w.n_edges] = 1 + rng_below(&w.rng, w.n_nodes);
    w.to[w.n_edges] = target;
    w.time[w.n_edges++] = time;
  }
  *self = w;
}

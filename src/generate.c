/* See generate.h. Entry i of the tree is the sum of entries 2i and 2i + 1. */
#include "generate.h"
#include <stddef.h>

static void set_weight(const generator *self, int32_t node, double weight) {
  size_t at = (size_t)self->n_nodes + (size_t)node;
  for (; at > 1; at /= 2) {
    self->tree[at] = weight;
    weight += self->tree[at ^ 1];
  }
  self->tree[1] = weight;
}

static bool weigh(const generator *self, int32_t node) {
  const int32_t degree = self->degree[node];
  if (degree >= self->n_kernel) return false;
  set_weight(self, node, self->kernel[degree] * self->fitness[node]);
  return true;
}

static int32_t draw(generator *self) {
  const double *tree = self->tree;
  double rest = rng_uniform(&self->rng) * tree[1];
  size_t at = 1;
  while (at < (size_t)self->n_nodes) {
    at *= 2;
    /* Rounding must not lead into a branch without weight. */
    const bool right = (rest >= tree[at]) & (tree[at + 1] > 0);
    rest -= tree[at] * right;
    at += right;
  }
  return (int32_t)(at - (size_t)self->n_nodes);
}

pa_status generate_steps(generator *self, int32_t until) {
  for (; self->step < until; self->step++) {
    for (; self->weighed < self->drawn; self->weighed++)
      if (!weigh(self, self->target[self->weighed] - 1)) return PA_NEEDS_KERNEL;
    for (; self->entered < self->present[self->step]; self->entered++)
      if (!weigh(self, self->entered)) return PA_NEEDS_KERNEL;

    const bool alone = self->entered == 1;
    for (int32_t i = 0; i < self->edges[self->step]; i++) {
      if (!alone && !(self->tree[1] > 0)) return PA_NO_WEIGHT;
      const int32_t node = alone ? 0 : draw(self);
      if (self->distinct) set_weight(self, node, 0);
      self->degree[node]++;
      self->target[self->drawn++] = node + 1;
    }
  }
  return PA_OK;
}

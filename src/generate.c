/* See generate.h. Entry i of the tree is the sum of entries 2i and 2i + 1. */
#include "generate.h"
#include <math.h>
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
  double weight = self->kernel[degree] * self->fitness[node];
  if (self->age.n_edges) weight *= self->age_weight[self->age.band[node]];
  if (self->recency.n_edges)
    weight *= self->recency_weight[self->recency.band[node]];
  if (self->node_tilt && self->step_tilt && degree > 1)
    weight *= pow(degree, self->node_tilt[node] + self->step_tilt[self->step]);
  for (int32_t w = 0; w < self->recent.n_windows; w++)
    weight *=
        pow(1 + recent_gains(&self->recent, node)[w], self->recent_power[w]);
  set_weight(self, node, has_left(&self->leaving, node) ? 0 : weight);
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

/* Returns -1 if no node has weight. */
static int32_t draw_target(generator *self) {
  if (self->entered == 1) return 0;
  for (int32_t tries = 0; self->tree[1] > 0 && tries < 1000000; tries++) {
    const int32_t node = draw(self);
    if (!self->ageing) return node;
    const double bound =
        self->age_weight[self->age.n_edges ? self->age.band[node] : 0];
    if (rng_uniform(&self->rng) * bound <
        self->ageing[self->entered - node - 1])
      return node;
  }
  return -1;
}

static bool weigh_changes(generator *self) {
  const int32_t step = self->step, present = self->present[step];
  advance_bands(&self->age, present, self->time[step], &self->changed);
  advance_bands(&self->recency, self->drawn, self->time[step], &self->changed);
  advance_windows(&self->recent, step, self->time, self->step_end, self->target,
                  &self->changed);
  advance_exits(&self->leaving, step, &self->changed);
  for (; self->weighed < self->drawn; self->weighed++)
    if (!weigh(self, self->target[self->weighed] - 1)) return false;
  if (self->step_tilt && step &&
      self->step_tilt[step] != self->step_tilt[step - 1])
    self->entered = 0;
  for (; self->entered < present; self->entered++)
    if (!weigh(self, self->entered)) return false;
  while (self->changed.n > 0) weigh(self, dequeue(&self->changed));
  return true;
}

pa_status generate_steps(generator *self, int32_t until) {
  for (; self->step < until; self->step++) {
    if (!weigh_changes(self)) return PA_NEEDS_KERNEL;
    for (int32_t i = 0; i < self->edges[self->step]; i++) {
      int32_t *target = self->target + self->drawn++;
      if (*target == 0) *target = draw_target(self) + 1;
      if (*target == 0) return PA_NO_WEIGHT;
      if (self->distinct) set_weight(self, *target - 1, 0);
      self->degree[*target - 1]++;
      count_gain(&self->recent, *target - 1);
    }
  }
  return PA_OK;
}

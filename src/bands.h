/* Follows the band that each node is in, by the time since its latest mark. For
 * age the mark is its entry, and for recency each edge that it gains. Marks
 * are in order of time, so one cursor for each band's edge finds who is due. */
#ifndef PREFATTACH_BANDS_H
#define PREFATTACH_BANDS_H

#include <stdbool.h>
#include <stdint.h>

/* The nodes whose state has changed, each listed once. Nodes count from 0. */
typedef struct {
  int32_t n, *node;
  unsigned char *listed;
} node_queue;

static inline void enqueue(node_queue *queue, int32_t node) {
  if (!queue->listed[node]) queue->node[queue->n++] = node;
  queue->listed[node] = 1;
}

static inline int32_t dequeue(node_queue *queue) {
  const int32_t node = queue->node[--queue->n];
  queue->listed[node] = 0;
  return node;
}

typedef struct {
  int32_t n_edges;
  const double *edge;  /* rising; band b starts at edge[b - 1] */
  const int32_t *node; /* per mark; these count from 1 */
  const double *time;  /* per mark */
  /* The state, which starts zeroed. */
  int32_t n_marks;
  int32_t *cursor;        /* per edge */
  int32_t *latest, *band; /* per node */
} bands;

/* Takes in the marks before number `n_marks`, and moves on to the time `now`.
 */
static inline void advance_bands(bands *self, int32_t n_marks, double now,
                                 node_queue *changed) {
  if (self->n_edges == 0) return;
  for (; self->n_marks < n_marks; self->n_marks++) {
    const int32_t node = self->node[self->n_marks] - 1;
    self->latest[node] = self->n_marks;
    self->band[node] = 0;
  }
  for (int32_t b = 0; b < self->n_edges; b++) {
    int32_t i = self->cursor[b];
    for (; i < n_marks && now - self->time[i] >= self->edge[b]; i++) {
      const int32_t node = self->node[i] - 1;
      if (self->latest[node] != i) continue;
      self->band[node] = b + 1;
      enqueue(changed, node);
    }
    self->cursor[b] = i;
  }
}

#endif

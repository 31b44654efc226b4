/* Follows what changes about the nodes as time passes: their bands of age and
 * recency, their recent gains, and their exits.
 *
 * A node's band is set by the time since its latest mark. For age the mark is
 * its entry, and for recency each edge that it gains. Marks are in order of
 * time, so one cursor for each band's edge finds who is due. */
#ifndef PREFATTACH_BANDS_H
#define PREFATTACH_BANDS_H

#include <stdbool.h>
#include <stddef.h>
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

/* Counts each node's gains within each of several lengths of time. */
typedef struct {
  int32_t n_windows;
  const double *length; /* per window */
  /* The state, which starts zeroed. */
  int32_t *cursor; /* per window: the first step that is still within it */
  int32_t *count;  /* per node, one for each window */
} windows;

static inline int32_t *recent_gains(const windows *self, int32_t node) {
  return self->count + (size_t)node * (size_t)self->n_windows;
}

static inline void count_gain(const windows *self, int32_t node) {
  for (int32_t w = 0; w < self->n_windows; w++) recent_gains(self, node)[w]++;
}

/* Forgets the gains that are too old at `step`. `gainer` is per event and
 * counts from 1, and `step_end` counts the events up to and including each
 * step. */
static inline void advance_windows(const windows *self, int32_t step,
                                   const double *time, const int32_t *step_end,
                                   const int32_t *gainer, node_queue *changed) {
  for (int32_t w = 0; w < self->n_windows; w++) {
    int32_t s = self->cursor[w];
    for (; s < step && time[step] - time[s] > self->length[w]; s++)
      for (int32_t i = s ? step_end[s - 1] : 0; i < step_end[s]; i++) {
        recent_gains(self, gainer[i] - 1)[w]--;
        enqueue(changed, gainer[i] - 1);
      }
    self->cursor[w] = s;
  }
}

/* The nodes that leave, in order. Nodes and steps count from 1 here. */
typedef struct {
  int32_t n;
  const int32_t *node, *step; /* `step` is the first that the node misses */
  /* The state, which starts zeroed. */
  int32_t n_gone;
  int32_t *is_gone; /* per node; NULL if none leaves */
} exits;

static inline bool has_left(const exits *self, int32_t node) {
  return self->n > 0 && self->is_gone[node];
}

/* `step` counts from 0. */
static inline void advance_exits(exits *self, int32_t step,
                                 node_queue *changed) {
  for (; self->n_gone < self->n && self->step[self->n_gone] <= step + 1;
       self->n_gone++) {
    const int32_t node = self->node[self->n_gone] - 1;
    self->is_gone[node] = 1;
    enqueue(changed, node);
  }
}

#endif

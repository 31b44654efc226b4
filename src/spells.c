/* See spells.h. */
#include "spells.h"
#include "reserve.h"
#include <string.h>

typedef struct {
  int32_t degree, row;
} node_state;

typedef struct {
  event_list *in;
  spell_list *out;
  node_state *state;
  node_queue changed;
  int32_t *slot; /* a hash table of the rows, by their keys */
  size_t n_slots;
  int32_t *key; /* scratch for one key */
  size_t key_size;
  bool failed;
} cutter;

static inline void push(cutter *c, int_list *list, int32_t value) {
  int32_t *item = list->n < INT32_MAX ? reserve(list->item, &list->room,
                                                list->n + 1, sizeof *item)
                                      : NULL;
  if (!item) {
    c->failed = true;
    return;
  }
  list->item = item;
  item[list->n++] = value;
}

static inline int32_t *find_slot(const cutter *c, const int32_t *key) {
  uint64_t hash = 0;
  for (size_t k = 0; k < c->key_size; k++)
    hash = hash * 1000003 + (uint64_t)key[k];
  size_t at = (size_t)(hash * 0x9E3779B97F4A7C15u >> 32) & (c->n_slots - 1);
  while (c->slot[at] &&
         memcmp(c->out->keys.item + (size_t)c->slot[at] * c->key_size, key,
                c->key_size * sizeof *key) != 0)
    at = (at + 1) & (c->n_slots - 1);
  return c->slot + at;
}

static void widen_table(cutter *c) {
  int32_t *slot = calloc(4 * c->n_slots, sizeof *slot);
  if (!slot) {
    c->failed = true;
    return;
  }
  free(c->slot);
  c->slot = slot;
  c->n_slots *= 4;
  for (size_t row = 1; row < c->out->keys.n / c->key_size; row++)
    *find_slot(c, c->out->keys.item + row * c->key_size) = (int32_t)row;
}

static inline int32_t row_for(cutter *c, const int32_t *key) {
  int32_t *slot = find_slot(c, key);
  if (*slot > 0) return *slot;
  const size_t row = c->out->keys.n / c->key_size;
  for (size_t k = 0; k < c->key_size; k++) push(c, &c->out->keys, key[k]);
  if (c->failed) return 0;
  *slot = (int32_t)row;
  if (3 * row > c->n_slots) widen_table(c);
  return (int32_t)row;
}

static inline void move_node(cutter *c, int32_t node, int32_t row) {
  if (row == c->state[node].row) return;
  push(c, &c->out->node, node);
  push(c, &c->out->left, c->state[node].row);
  push(c, &c->out->joined, row);
  c->state[node].row = row;
}

static inline int32_t current_row(cutter *c, int32_t node, int32_t period,
                                  bool at_zero) {
  const event_list *in = c->in;
  const int32_t degree = c->state[node].degree;
  if (c->failed || (degree == 0) != at_zero || has_left(&in->leaving, node))
    return 0;
  int32_t *key = c->key;
  key[KEY_DEGREE] = degree;
  key[KEY_AGE] = in->age.n_edges ? in->age.band[node] : 0;
  key[KEY_RECENCY] =
      in->recency.n_edges && !at_zero ? in->recency.band[node] : 0;
  key[KEY_PERIOD] = period;
  key[KEY_CLASS] = in->class_of ? in->class_of[node] : 0;
  for (int32_t w = 0; w < in->recent.n_windows; w++)
    key[KEY_RECENT + w] = recent_gains(&in->recent, node)[w];
  return row_for(c, key);
}

static void restart_bands(bands *b) {
  b->n_marks = 0;
  for (int32_t i = 0; i < b->n_edges; i++) b->cursor[i] = 0;
}

/* Puts every node as it was before the first step. The last gain of a node with
 * a starting degree is not on record, so it is taken to be long ago. */
static void start_walk(cutter *c) {
  event_list *in = c->in;
  restart_bands(&in->age);
  restart_bands(&in->recency);
  in->leaving.n_gone = 0;
  for (int32_t v = 0; v < in->n_nodes; v++) {
    c->state[v] = (node_state){in->start_degree ? in->start_degree[v] : 0, 0};
    if (in->leaving.n > 0) in->leaving.is_gone[v] = 0;
    if (c->state[v].degree == 0) continue;
    if (in->recency.n_edges) in->recency.band[v] = in->recency.n_edges;
    enqueue(&c->changed, v);
  }
}

/* `first` is the number of steps in the walks before this one. */
static void walk(cutter *c, bool at_zero, int32_t first) {
  event_list *in = c->in;
  spell_list *out = c->out;
  start_walk(c);
  int32_t entered = 0, period = 0;
  for (int32_t s = 0, event = 0; s < in->n_steps && !c->failed; s++) {
    for (; entered < in->n_entries && in->age.time[entered] < in->time[s];
         entered++)
      if (at_zero) enqueue(&c->changed, in->age.node[entered] - 1);
    advance_bands(&in->age, entered, in->time[s], &c->changed);
    advance_exits(&in->leaving, s, &c->changed);
    if (!at_zero) {
      advance_bands(&in->recency, event, in->time[s], &c->changed);
      advance_windows(&in->recent, s, in->time, in->step_end, in->node,
                      &c->changed);
    }
    if (!at_zero && in->period && in->period[s] != period) {
      period = in->period[s];
      for (int32_t v = 0; v < in->n_nodes; v++) enqueue(&c->changed, v);
    }
    while (c->changed.n > 0) {
      const int32_t node = dequeue(&c->changed);
      move_node(c, node, current_row(c, node, period, at_zero));
    }
    if (first + s == 0) {
      out->opening = (int32_t)out->node.n;
    } else {
      out->change_end[first + s - 1] = (int32_t)out->node.n;
    }
    for (; event < in->step_end[s]; event++) {
      const int32_t node = in->node[event] - 1, row = c->state[node].row;
      if (row) out->gain_row[event] = row;
      out->weight[first + s] += row > 0;
      c->state[node].degree++;
      if (!at_zero) count_gain(&in->recent, node);
      enqueue(&c->changed, node);
    }
  }
  while (c->changed.n > 0) dequeue(&c->changed);
  for (int32_t v = 0; v < in->n_nodes; v++) move_node(c, v, 0);
  out->change_end[first + in->n_steps - 1] = (int32_t)out->node.n;
}

pa_status cut_spells(event_list *events, spell_list *out) {
  const size_t n = (size_t)events->n_nodes;
  const size_t key_size = KEY_RECENT + (size_t)events->recent.n_windows;
  cutter c = {.in = events,
              .out = out,
              .state = calloc(n, sizeof(node_state)),
              .changed = {0, calloc(n, sizeof(int32_t)), calloc(n, 1)},
              .slot = calloc(1024, sizeof(int32_t)),
              .n_slots = 1024,
              .key = calloc(key_size, sizeof(int32_t)),
              .key_size = key_size};
  if (c.state && c.changed.node && c.changed.listed && c.slot && c.key) {
    for (size_t k = 0; k < key_size; k++) push(&c, &out->keys, 0);
    if (events->from_zero) walk(&c, true, 0);
    walk(&c, false, events->from_zero ? events->n_steps : 0);
  } else {
    c.failed = true;
  }
  free(c.state);
  free(c.changed.node);
  free(c.changed.listed);
  free(c.slot);
  free(c.key);
  return c.failed ? PA_NO_MEMORY : PA_OK;
}

/* See spells.h. */
#include "spells.h"
#include <stdlib.h>

typedef struct {
  int32_t degree, since, next; /* `next` is where its next spell goes */
} node_state;

typedef struct {
  int32_t *degree, *from, *to;
} spell_columns;

static void end_spell(const event_list *events, node_state *node, int32_t step,
                      const spell_columns *out) {
  const int32_t *clock = node->degree ? events->main : events->zero;
  if (clock[node->since] < clock[step]) {
    if (out->degree) {
      out->degree[node->next] = node->degree;
      out->from[node->next] = clock[node->since];
      out->to[node->next] = clock[step];
    }
    node->next++;
  }
  node->since = step;
}

pa_status cut_spells(const event_list *events, int32_t *node_end,
                     int32_t *degree, int32_t *from, int32_t *to) {
  const spell_columns out = {degree, from, to};
  node_state *nodes = calloc((size_t)events->n_nodes, sizeof *nodes);
  if (!nodes) return PA_NO_MEMORY;
  for (int32_t i = 0; i < events->n_nodes; i++)
    nodes[i] = (node_state){0, events->entry[i], i ? node_end[i - 1] : 0};
  for (int32_t step = 0, i = 0; step < events->n_steps; step++)
    for (; i < events->step_end[step]; i++) {
      node_state *node = &nodes[events->node[i] - 1];
      end_spell(events, node, step + 1, &out);
      node->degree++;
    }
  for (int32_t i = 0, total = 0; i < events->n_nodes; i++) {
    end_spell(events, &nodes[i], events->n_steps, &out);
    if (!degree) node_end[i] = total += nodes[i].next;
  }
  free(nodes);
  return PA_OK;
}

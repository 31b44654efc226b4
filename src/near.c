/* See near.h. */
#include "near.h"
#include "threads.h"
#include <stdlib.h>

/* `pattern` is by node, and zero between events. `found` lists the others. */
typedef struct {
  int32_t *pattern, *found, n_found;
  double paths;
} search;

/* The node is always written, but counted only if it is new, which spares a
 * branch that could not be predicted. */
static inline void add_to_pattern(search *s, int32_t node, int32_t amount) {
  s->found[s->n_found] = node;
  s->n_found += s->pattern[node] == 0;
  s->pattern[node] += amount;
}

static int32_t first_link(const link_table *links, int32_t node) {
  return node ? links->link_end[node - 1] : 0;
}

/* Follows the links of the neighbours found so far. The search is copied, so
 * that the compiler can keep its fields in registers. */
static void add_second_steps(search *s, const link_table *links, int32_t step) {
  search wider = *s;
  for (int32_t k = 0; k < s->n_found; k++) {
    const int32_t first = first_link(links, wider.found[k]);
    const int32_t last = links->link_end[wider.found[k]];
    int32_t i = first;
    for (; i < last && links->linked[i] < step; i++)
      add_to_pattern(&wider, links->other[i], SHARED);
    wider.paths += i - first;
  }
  *s = wider;
}

static void find_near(search *s, const link_table *links,
                      const choice_list *events, int32_t e) {
  const int32_t step = events->step[e], sender = events->sender[e];
  s->n_found = 0;
  for (int32_t i = first_link(links, sender);
       i < links->link_end[sender] && links->linked[i] < step; i++)
    add_to_pattern(s, links->other[i],
                   REPEATED * (links->sent[i] < step) +
                       RECIPROCAL * (links->received[i] < step));
  if (events->given)
    for (int32_t i = events->first[e]; i < events->last[e]; i++)
      if (i != events->position[e] &&
          !(s->pattern[events->given[i]] & REPEATED))
        add_to_pattern(s, events->given[i], REPEATED);
  s->paths = s->n_found;
  if (links->closure) add_second_steps(s, links, step);
  /* The sender is listed too, with no other bit, so that it can be left out. */
  add_to_pattern(s, sender, SELF);
  s->pattern[sender] = SELF;
}

static void record_near(search *s, const link_table *links,
                        const choice_list *events, int32_t e,
                        const near_list *out) {
  const int32_t start = out->node && e ? out->size[e - 1] : 0;
  int32_t n = 0;
  out->gain_pattern[e] = s->pattern[events->gainer[e]];
  for (int32_t k = 0; k < s->n_found; k++) {
    const int32_t node = s->found[k];
    const bool at_risk = links->first_gain[node] < events->step[e];
    if (out->node && at_risk) {
      out->node[start + n] = node;
      out->pattern[start + n] = s->pattern[node];
    }
    n += at_risk;
    s->pattern[node] = 0;
  }
  if (out->node) return;
  out->size[e] = n;
  out->paths[e] = s->paths;
}

pa_status list_near(const link_table *links, const choice_list *events,
                    int threads, const near_list *out) {
  const size_t room = (size_t)links->n_nodes + 1;
  int32_t *scratch = calloc(2 * room * LANES, sizeof *scratch);
  if (!scratch) return PA_NO_MEMORY;
  (void)threads;
  PA_OMP(omp parallel for num_threads(threads) if (threads > 1 && events->n > 999))
  for (size_t k = 0; k < LANES; k++) {
    search s = {scratch + 2 * k * room, scratch + (2 * k + 1) * room, 0, 0};
    for (int64_t start = (int64_t)k * 32; start < events->n;
         start += (int64_t)LANES * 32)
      for (int64_t e = start; e < start + 32 && e < events->n; e++) {
        find_near(&s, links, events, (int32_t)e);
        record_near(&s, links, events, (int32_t)e, out);
      }
  }
  free(scratch);
  return PA_OK;
}

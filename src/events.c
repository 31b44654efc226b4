/* See events.h. */
#include "events.h"
#include <stdlib.h>

/* A node's part in the current step. */
typedef struct {
  double events;
  int32_t gains;
  int32_t first, n_senders; /* its stretch of `senders` */
  int32_t mark;             /* 1 + its place among the senders in hand, or 0 */
} node_tally;

typedef struct {
  int32_t node, edges;
} sender_tally;

typedef struct {
  const gain_list *in;
  joining rule;
  node_tally *tally;
  sender_tally *senders;
  int32_t *gainers, n_gainers;
} finder;

/* Lists the step's gainers, and the distinct senders of each. */
static void list_senders(finder *f, int32_t first, int32_t last) {
  const gain_list *in = f->in;
  f->n_gainers = 0;
  for (int32_t i = first; i < last; i++)
    if (f->tally[in->node[i]].gains++ == 0)
      f->gainers[f->n_gainers++] = in->node[i];
  for (int32_t g = 0, used = 0; g < f->n_gainers; g++) {
    f->tally[f->gainers[g]].first = used;
    used += f->tally[f->gainers[g]].gains;
  }
  for (int32_t i = first; i < last; i++) {
    node_tally *gainer = f->tally + in->node[i];
    f->senders[gainer->first + gainer->n_senders++] =
        (sender_tally){in->sender[i], 1};
  }
  for (int32_t g = 0; g < f->n_gainers; g++) {
    node_tally *gainer = f->tally + f->gainers[g];
    sender_tally *senders = f->senders + gainer->first;
    int32_t n = 0;
    for (int32_t k = 0; k < gainer->gains; k++) {
      node_tally *sender = f->tally + senders[k].node;
      if (sender->mark) {
        senders[sender->mark - 1].edges++;
      } else {
        senders[n++] = senders[k];
        sender->mark = n;
      }
    }
    gainer->n_senders = n;
    for (int32_t k = 0; k < n; k++) f->tally[senders[k].node].mark = 0;
  }
}

/* In a team of n, an edge's ends share n - 2 neighbours, and each member gains
 * n - 1 edges. So an edge is 1 / (1 + shared neighbours) of an event for both
 * ends. The end with more neighbours counts them, which keeps hubs cheap. */
static void share_among_teams(finder *f, int32_t node) {
  node_tally *self = f->tally + node;
  const sender_tally *links = f->senders + self->first;
  for (int32_t k = 0; k < self->n_senders; k++)
    f->tally[links[k].node].mark = links[k].node != node;
  for (const sender_tally *l = links; l < links + self->n_senders; l++) {
    node_tally *other = f->tally + l->node;
    /* A loop is listed twice, once for each end. */
    if (l->node == node)
      self->events += f->rule >= JOIN_REPEATS ? 1 : l->edges / 2.0;
    if (other->n_senders > self->n_senders ||
        (other->n_senders == self->n_senders && l->node >= node))
      continue;
    int32_t shared = 0;
    const sender_tally *beyond = f->senders + other->first;
    for (int32_t k = 0; k < other->n_senders; k++)
      shared += beyond[k].node != l->node && f->tally[beyond[k].node].mark;
    const double edges = f->rule >= JOIN_REPEATS ? 1 : l->edges;
    self->events += edges / (1 + shared);
    other->events += edges / (1 + shared);
  }
  for (int32_t k = 0; k < self->n_senders; k++)
    f->tally[links[k].node].mark = 0;
}

static void find_in_step(finder *f, int32_t first, int32_t last,
                         int32_t *counts) {
  const gain_list *in = f->in;
  const int32_t edges = (last - first) / (in->both_ends ? 2 : 1);
  list_senders(f, first, last);
  for (int32_t g = 0; g < f->n_gainers; g++) {
    node_tally *gainer = f->tally + f->gainers[g];
    if (in->both_ends) {
      share_among_teams(f, f->gainers[g]);
    } else {
      gainer->events =
          f->rule >= JOIN_REPEATS ? gainer->n_senders : gainer->gains;
    }
  }
  for (int32_t i = first; i < last; i++) {
    node_tally *gainer = f->tally + in->node[i];
    if (f->rule >= JOIN_STARS && gainer->gains == edges && gainer->events > 1)
      gainer->events = 1;
    /* Teams that overlap leave a fraction of an event, which counts as one. */
    counts[i] = gainer->events > 1e-9;
    gainer->events--;
  }
  for (int32_t g = 0; g < f->n_gainers; g++)
    f->tally[f->gainers[g]] = (node_tally){0};
}

pa_status find_events(const gain_list *in, joining rule, int32_t *counts) {
  int32_t widest = 0;
  for (int32_t s = 0, first = 0; s < in->n_steps; first = in->step_end[s++])
    if (in->step_end[s] - first > widest) widest = in->step_end[s] - first;
  finder f = {.in = in,
              .rule = rule,
              .tally = calloc((size_t)in->n_nodes + 1, sizeof(node_tally)),
              .senders = calloc((size_t)widest + 1, sizeof(sender_tally)),
              .gainers = calloc((size_t)widest + 1, sizeof(int32_t))};
  const bool has_room = f.tally && f.senders && f.gainers;
  for (int32_t s = 0; has_room && s < in->n_steps; s++)
    find_in_step(&f, s ? in->step_end[s - 1] : 0, in->step_end[s], counts);
  free(f.tally);
  free(f.senders);
  free(f.gainers);
  return has_room ? PA_OK : PA_NO_MEMORY;
}

/* A node's events in a step and in the next. It takes part only if it had an
 * edge before both. */
typedef struct {
  int32_t events[2];
  bool is_new;
} two_steps;

pa_status event_dispersion(const gain_list *in, const int32_t *counts,
                           double *statistic, double *expected) {
  two_steps *tally = calloc((size_t)in->n_nodes + 1, sizeof *tally);
  if (!tally) return PA_NO_MEMORY;
  for (int32_t s = 1; s + 1 < in->n_steps; s++) {
    const int32_t first = in->step_end[s - 1], middle = in->step_end[s];
    const int32_t last = in->step_end[s + 1];
    double total[2] = {0, 0}, nodes = 0;
    for (int32_t i = first; i < last; i++) {
      two_steps *node = tally + in->node[i];
      node->is_new |= in->before[i] == 0;
      if (node->is_new || (counts && !counts[i])) continue;
      node->events[i >= middle]++;
      total[i >= middle]++;
    }
    const bool has_both = total[0] > 0 && total[1] > 0;
    for (int32_t i = first; i < last; i++) {
      two_steps *node = tally + in->node[i];
      const double events = node->events[0] + node->events[1];
      if (has_both && events > 0) {
        const double gap =
            node->events[0] * total[1] - node->events[1] * total[0];
        *statistic += gap * gap / (events * total[0] * total[1]);
        nodes++;
      }
      *node = (two_steps){{0, 0}, false};
    }
    /* Given the totals, this is the statistic's exact mean (Haldane). */
    const double all = total[0] + total[1];
    if (has_both) *expected += (nodes - 1) * all / (all - 1);
  }
  free(tally);
  return PA_OK;
}

/* Finds the edges that a node gains in one event, such as one paper. A gain is
 * one node gaining one edge. Nodes count from 1. */
#ifndef PREFATTACH_EVENTS_H
#define PREFATTACH_EVENTS_H

#include "status.h"
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  int32_t n_nodes, n_steps;
  const int32_t *node, *sender; /* per gain */
  const int32_t *before;        /* per gain: the degree before its step */
  const int32_t *step_end;      /* gains up to and including each step */
  bool both_ends;               /* whether each edge is a gain for both ends */
} gain_list;

/* Which of a node's gains in one step are joined. Each includes the last. */
typedef enum {
  JOIN_TEAMS = 1, /* those from senders that the step links, with `both_ends` */
  JOIN_REPEATS,   /* those from one sender */
  JOIN_STARS      /* all of them, if the node is at an end of every edge */
} joining;

/* Sets `counts` to 1 for one gain of each event, and to 0 for the others. How
 * many of a node's gains count does not depend on their order in the step. */
pa_status find_events(const gain_list *in, joining rule, int32_t *counts);

/* Pearson's statistic for how each node's events divide between two steps in a
 * row, and its `expected` value. Degree and fitness are much the same in both
 * steps, so the two agree unless events come several at a time. If `counts`
 * is NULL, every gain is an event. */
pa_status event_dispersion(const gain_list *in, const int32_t *counts,
                           double *statistic, double *expected);

#endif

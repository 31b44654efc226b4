/* Cuts a history into the spells that fitness.h describes.
 *
 * An event is one node gaining one edge. Degree 0 has a clock of its own, so
 * each step of the history appears twice: among the `zero` steps if a node of
 * degree 0 gained in it, and later among the `main` steps if another did. */
#ifndef PREFATTACH_SPELLS_H
#define PREFATTACH_SPELLS_H

#include "status.h"
#include <stdint.h>

typedef struct {
  int32_t n_nodes, n_steps;
  const int32_t *node;     /* per event; nodes count from 1 */
  const int32_t *step_end; /* events up to and including each step */
  const int32_t *entry;    /* per node: the steps before it is at risk */
  /* Where each clock stands before each step, and after the last. */
  const int32_t *zero, *main;
} event_list;

/* Fills `node_end`, which starts zeroed, if `degree` is NULL. Given that
 * `node_end`, a second call fills the spells. Empty spells are left out. */
pa_status cut_spells(const event_list *events, int32_t *node_end,
                     int32_t *degree, int32_t *from, int32_t *to);

#endif

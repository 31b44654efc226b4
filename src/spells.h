/* Cuts a history into spells, over which a node's row of the design is fixed.
 *
 * An event is one node gaining one edge, and a step is all events of one time.
 * Nodes of degree 1 or more are at risk until they leave. Row 0 is for the
 * others.
 *
 * With `from_zero`, the history is walked twice. The first time, the nodes at
 * risk are those of degree 0 that entered before the step. So degree 0 has
 * steps of its own, and never competes with other degrees. */
#ifndef PREFATTACH_SPELLS_H
#define PREFATTACH_SPELLS_H

#include "bands.h"
#include "status.h"
#include <stddef.h>

/* Nodes count from 1. */
typedef struct {
  int32_t n_nodes, n_steps, n_entries;
  const int32_t *node;     /* per event */
  const int32_t *step_end; /* events up to and including each step */
  const double *time;      /* per step */
  const int32_t *period;   /* per step, from 0; or NULL */
  const int32_t *class_of; /* per node, from 0; or NULL */
  bands age;               /* its `n_entries` marks are the nodes' entries */
  bands recency;           /* its marks are the events */
  windows recent;
  exits leaving;
  const int32_t *start_degree; /* per node; or NULL */
  bool from_zero;
} event_list;

typedef struct {
  int32_t *item;
  size_t n, room;
} int_list;

/* A row's key has these levels, and then its recent gains in each window. */
enum { KEY_DEGREE, KEY_AGE, KEY_RECENCY, KEY_PERIOD, KEY_CLASS, KEY_RECENT };

/* The lists start zeroed, and the caller frees their items. */
typedef struct {
  int_list node, left, joined; /* per change, as in sweep.h */
  int_list keys;               /* per row, the levels of its key */
  int32_t opening;
  int32_t *change_end, *weight; /* per step of each walk; these start zeroed */
  int32_t *gain_row;            /* per event; starts zeroed */
} spell_list;

/* Every node ends in row 0. */
pa_status cut_spells(event_list *events, spell_list *out);

#endif

/* Which events add an edge and which add a node, 64 events at a time. */
#ifndef PREFATTACH_SCHEDULE_H
#define PREFATTACH_SCHEDULE_H

#include "rng.h"

enum { SCHEDULE_BLOCK = 64 };

typedef enum {
  SCHEDULE_CONSTANT, /* values[0] is the node rate */
  SCHEDULE_RATES,    /* values[i] is the node rate of event i */
  SCHEDULE_CURVE     /* values[j] nodes have been added after knots[j] events */
} schedule_kind;

/* Rates lie in [0, 1]. Knots rise strictly from 0 to at least `events`. */
typedef struct {
  schedule_kind kind;
  int64_t events;
  const double *values, *knots;
} schedule;

/* One simulation's place in the schedule. Starts as all zeros. */
typedef struct {
  int64_t event, knot, nodes;
} schedule_cursor;

/* Draws the next block. Bit i is set if its event i is an edge. */
uint64_t schedule_next(const schedule *self, schedule_cursor *at, rng *g,
                       int *length);

#endif

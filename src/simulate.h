/* One run of the Simple Growth model, which can pause and resume.
 * Where it pauses has no effect on what it draws. */
#ifndef PREFATTACH_SIMULATE_H
#define PREFATTACH_SIMULATE_H

#include "schedule.h"
#include "urn.h"

enum { TRACE_NODE = -1 };

typedef struct {
  urn urn;
  rng rng;
  const schedule *schedule;
  schedule_cursor cursor;
  uint64_t edges;         /* edge events left in the current block */
  int block_length, done; /* events in that block, and how many are done */
  int32_t waiting;        /* a hub that waits for a kernel page, or 0 */
  int32_t *trace;
} simulation;

/* `self` is zeroed or used before. `trace` is NULL, or holds TRACE_NODE for
 * every event; each edge event then gets the degree that its target had. */
pa_status simulation_start(simulation *self, const schedule *plan,
                           const kernel *attachment, rng stream,
                           int32_t *trace);

/* Runs at most `blocks` blocks of events. PA_OK means finished. */
pa_status simulation_run(simulation *self, int blocks);

#endif

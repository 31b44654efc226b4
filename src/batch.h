/* Many simulations on several threads, a short slice at a time.
 *
 * Between slices control is back in R, which handles interrupts, progress and
 * kernel pages, so no thread ever touches R. Simulation i always uses stream i
 * of the seed, so results do not depend on the number of threads. */
#ifndef PREFATTACH_BATCH_H
#define PREFATTACH_BATCH_H

#include "simulate.h"

enum { CACHE_LINES = 128 };

typedef struct {
  simulation simulation;
  int32_t id; /* the simulation under way, counted from 1, or 0 */
  pa_status status;
  /* Degree tables finished in this slice, and the simulation of each row. */
  degree_count *rows;
  int32_t *row_ids;
  size_t n_rows, row_room, id_room;
  char apart[CACHE_LINES]; /* from the next worker's writes */
} worker;

typedef struct {
  kernel kernel;
  schedule schedule;
  uint64_t seed;
  int32_t *trace; /* see simulation_start(); only for a batch of one */
  int64_t n_simulations, n_claimed, n_finished;
  int32_t n_workers;
  worker *workers;
} batch;

/* How many threads can run at once: 1 without OpenMP. */
int32_t batch_max_threads(void);

/* Runs one slice. PA_OK means that every simulation has finished. */
pa_status batch_advance(batch *self);

/* Simulations done so far, counting parts of those under way. */
double batch_progress(const batch *self);

void batch_free(batch *self);

#endif

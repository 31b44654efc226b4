/* Many simulations on several threads, a short slice at a time.
 *
 * Between slices control is back in R, which handles interrupts, progress and
 * kernel pages, so no thread ever touches R.
 *
 * Simulations come in groups, each with its own kernel and seed, so that small
 * groups can keep the threads busy together. A group's simulation i uses stream
 * i of its seed, so results depend on neither the threads nor other groups. */
#ifndef PREFATTACH_BATCH_H
#define PREFATTACH_BATCH_H

#include "simulate.h"

/* Two cache lines, in bytes. */
enum { WORKER_PADDING = 128 };

typedef struct {
  simulation simulation;
  int32_t id; /* the simulation under way, counted from 1, or 0 */
  pa_status status;
  /* Degree tables finished in this slice, and the simulation of each row. */
  degree_count *rows;
  int32_t *row_ids;
  size_t n_rows, row_room, id_room;
  /* This keeps the next worker's writes out of this worker's cache lines. */
  char padding[WORKER_PADDING];
} worker;

typedef struct {
  kernel kernel;
  uint64_t seed;
} batch_group;

/* It owns `groups` and `workers`. n_groups * group_size fits an int32_t. */
typedef struct {
  schedule schedule;
  batch_group *groups;
  int32_t n_groups, group_size;
  int32_t *trace; /* see simulation_start(); only for a batch of one */
  int64_t n_claimed, n_finished;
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

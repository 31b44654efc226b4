/* See batch.h. */
#include "batch.h"
#include "reserve.h"
#include "threads.h"

/* A slice is at most 4 million events: some tens of milliseconds. */
enum { BLOCKS_PER_TURN = 64, TURNS_PER_SLICE = 1024 };

int32_t batch_max_threads(void) {
#ifdef _OPENMP
  const int processors = omp_get_num_procs(), limit = omp_get_thread_limit();
  return processors < limit ? processors : limit;
#else
  return 1;
#endif
}

static pa_status keep_table(worker *self) {
  urn *u = &self->simulation.urn;
  const size_t needed = self->n_rows + (size_t)u->n_slots;
  degree_count *rows =
      reserve(self->rows, &self->row_room, needed, sizeof *rows);
  if (!rows) return PA_NO_MEMORY;
  self->rows = rows;
  int32_t *ids = reserve(self->row_ids, &self->id_room, needed, sizeof *ids);
  if (!ids) return PA_NO_MEMORY;
  self->row_ids = ids;

  int32_t added = 0;
  const pa_status status = urn_tabulate(u, rows + self->n_rows, &added);
  for (int32_t i = 0; i < added; i++) ids[self->n_rows++] = self->id;
  return status;
}

/* PA_OK means that there was nothing left to take on. */
static pa_status take_turn(batch *self, worker *w) {
  if (!w->id) {
    int64_t claimed;
    PA_OMP(omp atomic capture)
    claimed = ++self->n_claimed;
    if (claimed > (int64_t)self->n_groups * self->group_size) return PA_OK;
    w->id = (int32_t)claimed;
    const batch_group *group = &self->groups[(w->id - 1) / self->group_size];
    const int32_t place = (w->id - 1) % self->group_size + 1;
    const pa_status status =
        simulation_start(&w->simulation, &self->schedule, &group->kernel,
                         rng_stream(group->seed, (uint64_t)place), self->trace);
    if (status != PA_OK) return status;
  }
  pa_status status = simulation_run(&w->simulation, BLOCKS_PER_TURN);
  if (status != PA_OK) return status;
  status = keep_table(w);
  w->id = 0;
  PA_OMP(omp atomic)
  self->n_finished++;
  return status == PA_OK ? PA_PAUSED : status;
}

/* The first worker to stop with work left stops the others, so none idles. */
static void work(batch *self, worker *w, int *stop) {
  w->n_rows = 0;
  for (int turn = 1;; turn++) {
    w->status = take_turn(self, w);
    if (w->status == PA_OK) return;
    int stopped;
    PA_OMP(omp atomic read)
    stopped = *stop;
    if (stopped || w->status != PA_PAUSED || turn == TURNS_PER_SLICE) break;
  }
  PA_OMP(omp atomic write)
  *stop = 1;
}

pa_status batch_advance(batch *self) {
  int stop = 0;
  if (self->n_workers == 1) {
    /* Stays out of the OpenMP runtime, which a forked child must not enter. */
    work(self, self->workers, &stop);
  } else {
    PA_OMP(omp parallel for num_threads(self->n_workers) schedule(static, 1))
    for (int32_t i = 0; i < self->n_workers; i++)
      work(self, &self->workers[i], &stop);
  }
  pa_status gravest = PA_OK;
  for (int32_t i = 0; i < self->n_workers; i++)
    if (self->workers[i].status > gravest) gravest = self->workers[i].status;
  return gravest;
}

double batch_progress(const batch *self) {
  double done = (double)self->n_finished;
  for (int32_t i = 0; i < self->n_workers; i++) {
    const worker *w = &self->workers[i];
    if (w->id && w->simulation.cursor.event > 0)
      done +=
          (double)w->simulation.cursor.event / (double)self->schedule.events;
  }
  return done;
}

void batch_free(batch *self) {
  for (int32_t i = 0; i < self->n_workers; i++) {
    urn_free(&self->workers[i].simulation.urn);
    free(self->workers[i].rows);
    free(self->workers[i].row_ids);
  }
  free(self->workers);
  for (int32_t i = 0; i < self->n_groups; i++)
    kernel_free(&self->groups[i].kernel);
  free(self->groups);
  *self = (batch){0};
}

/* Tests the simulator on runs too long for R's literal model. */
#include "batch.h"
#include "check.h"
#include <math.h>

enum { EVENTS = 150000, PAGE = 300, CELLS = 20 };

typedef double (*attachment)(int32_t degree);

static double flat(int32_t k) { return k >= 0; }
static double linear(int32_t k) { return k + 1; }
static double square(int32_t k) { return (k + 1.0) * (k + 1.0); }
static double falling(int32_t k) { return pow(2, -fmin(k, 40)); }
static double jagged(int32_t k) { return (k + 1) * (k % 2 ? 10.0 : 1.0); }
static double vast(int32_t k) { return pow(10, k % 13); }

static void add_page(kernel *self, attachment attach) {
  const int64_t first = self->n_pages ? self->pages[self->n_pages - 1].end : 0;
  const int64_t length = first + PAGE;
  double *values = malloc((size_t)length * sizeof *values);
  CHECK(values);
  for (int64_t i = 0; i < length; i++) values[i] = attach((int32_t)(first + i));
  CHECK(kernel_add_page(self, values, length) == PA_OK);
  free(values);
}

static batch new_batch(attachment attach, const double *rate,
                       int32_t simulations, int32_t n_workers) {
  batch self = {.schedule = {SCHEDULE_CONSTANT, EVENTS, rate, NULL},
                .groups = malloc(sizeof(batch_group)),
                .n_groups = 1,
                .group_size = simulations,
                .n_workers = n_workers,
                .workers = calloc((size_t)n_workers, sizeof(worker))};
  CHECK(self.workers && self.groups);
  *self.groups = (batch_group){{.formula_from = INFINITY}, 1};
  add_page(&self.groups->kernel, attach);
  return self;
}

/* Runs a batch to its end, and returns a digest of its degree tables. */
static uint64_t finish(batch *self, attachment attach) {
  uint64_t digest = 0;
  int64_t total = 0;
  for (pa_status status = PA_PAUSED; status != PA_OK;) {
    status = batch_advance(self);
    CHECK(status <= PA_NEEDS_KERNEL);
    if (status == PA_NEEDS_KERNEL) add_page(&self->groups->kernel, attach);
    for (const worker *w = self->workers; w < self->workers + self->n_workers;
         w++) {
      for (size_t i = 0; i < w->n_rows; i++) {
        const degree_count row = w->rows[i];
        total += (int64_t)row.count * (row.degree + 1);
        digest +=
            rng_scramble((uint64_t)w->row_ids[i] << 48 |
                         (uint64_t)row.degree << 24 | (uint64_t)row.count);
      }
    }
  }
  CHECK(total == (int64_t)self->group_size * (EVENTS + 2));
  batch_free(self);
  return digest;
}

/* The degrees present, in no order, with each one's attachment value. */
typedef struct {
  int32_t n, degree[2000], count[2000];
  double attach[2000];
} tally;

static void tally_add(tally *self, int32_t degree, int32_t by,
                      attachment attach) {
  int32_t i = 0;
  while (i < self->n && self->degree[i] != degree) i++;
  if (i == self->n) {
    CHECK(by > 0 && ++self->n < 2000);
    self->degree[i] = degree;
    self->count[i] = 0;
    self->attach[i] = attach(degree);
  }
  self->count[i] += by;
  if (self->count[i] == 0) {
    const int32_t last = --self->n;
    self->degree[i] = self->degree[last];
    self->count[i] = self->count[last];
    self->attach[i] = self->attach[last];
  }
}

/* Replays a run, and places each draw within its exact distribution. If every
 * draw is exact, the places are independent and uniform. */
static void test_every_draw(attachment attach, double rate) {
  static int32_t trace[EVENTS];
  for (int i = 0; i < EVENTS; i++) trace[i] = TRACE_NODE;
  batch run = new_batch(attach, &rate, 1, 1);
  run.trace = trace;
  finish(&run, attach);

  tally nodes = {0};
  tally_add(&nodes, 0, 2, attach);
  rng jitter = rng_stream(2, 0);
  double cells[CELLS] = {0}, draws = 0, chi_squared = 0;
  for (int event = 0; event < EVENTS; event++) {
    const int32_t drawn = trace[event];
    if (drawn == TRACE_NODE) {
      tally_add(&nodes, 0, 1, attach);
      continue;
    }
    const double within = rng_uniform(&jitter);
    double below = 0, total = 0;
    for (int32_t i = 0; i < nodes.n; i++) {
      const double weight = nodes.count[i] * nodes.attach[i];
      total += weight;
      if (nodes.degree[i] <= drawn)
        below += nodes.degree[i] < drawn ? weight : within * weight;
    }
    cells[(int)fmin(CELLS * below / total, CELLS - 1)]++;
    draws++;
    tally_add(&nodes, drawn, -1, attach);
    tally_add(&nodes, drawn + 1, 1, attach);
  }
  for (int i = 0; i < CELLS; i++)
    chi_squared += pow(cells[i] - draws / CELLS, 2) / (draws / CELLS);
  printf("chi-squared %.1f\n", chi_squared);
  CHECK(chi_squared < 50.8); /* p = 1e-4, on 19 degrees of freedom */
}

static void test_any_number_of_workers(attachment attach, double rate) {
  batch one = new_batch(attach, &rate, 7, 1);
  batch three = new_batch(attach, &rate, 7, 3);
  CHECK(finish(&one, attach) == finish(&three, attach));
}

static void test_formula_matches_pages(void) {
  const double rate = 0.1;
  batch paged = new_batch(square, &rate, 3, 2);
  batch computed = new_batch(square, &rate, 3, 2);
  computed.groups->kernel.formula_from = PAGE;
  computed.groups->kernel.offset = 1;
  computed.groups->kernel.exponent = 2;
  CHECK(finish(&paged, square) == finish(&computed, square));
}

/* What an interrupt does. LeakSanitizer reports anything left behind. */
static void test_abandoned_batch(void) {
  const double rate = 0.5;
  batch run = new_batch(flat, &rate, 1000, 2);
  CHECK(batch_advance(&run) == PA_PAUSED);
  batch_free(&run);
}

int main(void) {
  const attachment kernels[] = {flat, linear, square, falling, jagged, vast};
  const double rates[] = {0.05, 0.5};
  for (size_t i = 0; i < sizeof kernels / sizeof *kernels; i++) {
    for (size_t j = 0; j < sizeof rates / sizeof *rates; j++) {
      test_every_draw(kernels[i], rates[j]);
      test_any_number_of_workers(kernels[i], rates[j]);
    }
  }
  test_formula_matches_pages();
  test_abandoned_batch();
  return 0;
}

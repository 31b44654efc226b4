/* Lets R hold a batch of simulations and run it slice by slice. */
#include "batch.h"
#include "ffi.h"
#include "wire.h"
#include <stdlib.h>

enum { KEPT_SCHEDULE, KEPT_TRACE, N_KEPT };
enum { EVENTS_BETWEEN_INTERRUPTS = 1 << 20 };

static SEXP ffi_max_threads(void) {
  return Rf_ScalarInteger(batch_max_threads());
}

static SEXP ffi_check_interrupt(void) {
  R_CheckUserInterrupt();
  return R_NilValue;
}

static batch *batch_of(SEXP handle) {
  ffi_require(TYPEOF(handle) == EXTPTRSXP && R_ExternalPtrAddr(handle),
              "a live batch");
  return R_ExternalPtrAddr(handle);
}

static void release(SEXP handle) {
  batch *self = R_ExternalPtrAddr(handle);
  if (!self) return;
  batch_free(self);
  free(self);
  R_ClearExternalPtr(handle);
}

static SEXP ffi_batch_free(SEXP handle) {
  ffi_require(TYPEOF(handle) == EXTPTRSXP, "a batch");
  release(handle);
  return R_NilValue;
}

static schedule unpack_schedule(SEXP list) {
  const double events = *ffi_doubles(ffi_field(list, "events"), 1);
  ffi_require(events >= 0 && events <= INT32_MAX - 2, "fewer events");
  SEXP values = ffi_field(list, "values"), knots = ffi_optional(list, "knots");
  const R_xlen_t n = Rf_xlength(values);
  schedule s = {SCHEDULE_CONSTANT, (int64_t)events, ffi_doubles(values, n),
                NULL};
  if (!Rf_isNull(knots)) {
    s.kind = SCHEDULE_CURVE;
    s.knots = ffi_doubles(knots, n);
    ffi_require(n >= 2 && s.knots[n - 1] >= events, "knots up to the end");
  } else if (n != 1) {
    s.kind = SCHEDULE_RATES;
    ffi_require(n == s.events, "one rate per event");
  }
  return s;
}

/* `seed` has two halves for each group, and `simulations` is a group's size. */
static SEXP ffi_batch_new(SEXP schedule_list, SEXP formula, SEXP simulations,
                          SEXP threads, SEXP seed, SEXP keep_trace) {
  const schedule s = unpack_schedule(schedule_list);
  const R_xlen_t n_groups = Rf_xlength(seed) / 2;
  const double *tail = ffi_doubles(formula, 3);
  const double *halves = ffi_doubles(seed, 2 * n_groups);
  const int32_t n = *ffi_integers(simulations, 1);
  const int32_t n_workers = *ffi_integers(threads, 1);
  const int traced = Rf_asLogical(keep_trace) == TRUE;
  ffi_require(n >= 1 && n_groups >= 1 && n_workers >= 1 &&
                  n_groups <= (traced ? 1 : INT32_MAX) / n,
              "valid counts");

  SEXP kept = PROTECT(Rf_allocVector(VECSXP, N_KEPT));
  SET_VECTOR_ELT(kept, KEPT_SCHEDULE, schedule_list);
  int32_t *trace =
      traced ? ffi_add_integers(kept, KEPT_TRACE, (R_xlen_t)s.events) : NULL;
  for (int64_t i = 0; trace && i < s.events; i++) trace[i] = TRACE_NODE;
  SEXP handle = PROTECT(R_MakeExternalPtr(NULL, R_NilValue, kept));
  R_RegisterCFinalizer(handle, release);

  batch *self = calloc(1, sizeof *self);
  worker *workers = calloc((size_t)n_workers, sizeof *workers);
  batch_group *groups = calloc((size_t)n_groups, sizeof *groups);
  if (self && workers && groups) {
    for (R_xlen_t i = 0; i < n_groups; i++) {
      groups[i].kernel = (kernel){
          .formula_from = tail[0], .offset = tail[1], .exponent = tail[2]};
      groups[i].seed =
          (uint64_t)halves[2 * i] << 32 | (uint64_t)halves[2 * i + 1];
    }
    *self = (batch){.schedule = s,
                    .groups = groups,
                    .n_groups = (int32_t)n_groups,
                    .trace = trace,
                    .group_size = n,
                    .n_workers = n_workers,
                    .workers = workers};
    R_SetExternalPtrAddr(handle, self);
  } else {
    free(self);
    free(workers);
    free(groups);
    ffi_check(PA_NO_MEMORY);
  }
  UNPROTECT(2);
  return handle;
}

/* `values` has a column for each group. */
static SEXP ffi_batch_add_page(SEXP handle, SEXP values) {
  batch *self = batch_of(handle);
  const R_xlen_t n = Rf_xlength(values) / self->n_groups;
  ffi_require(n > 0, "kernel values");
  const double *column = ffi_doubles(values, n * self->n_groups);
  for (int32_t i = 0; i < self->n_groups; i++, column += n)
    ffi_check(kernel_add_page(&self->groups[i].kernel, column, n));
  return R_NilValue;
}

static const char *status_name(pa_status status) {
  if (status == PA_PAUSED) return "paused";
  if (status == PA_NEEDS_KERNEL) return "needs_kernel";
  return status == PA_NO_WEIGHT ? "no_weight" : "done";
}

static SEXP ffi_batch_advance(SEXP handle) {
  batch *self = batch_of(handle);
  ffi_require(self->groups->kernel.n_pages > 0, "a kernel page");
  const pa_status status = batch_advance(self);
  ffi_check(status);

  R_xlen_t n = 0;
  for (int32_t i = 0; i < self->n_workers; i++)
    n += (R_xlen_t)self->workers[i].n_rows;
  const char *names[] = {"status", "progress", "simulation",
                         "degree", "count",    ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(out, 0, Rf_mkString(status_name(status)));
  *ffi_add_doubles(out, 1, 1) = batch_progress(self);
  int32_t *id = ffi_add_integers(out, 2, n);
  int32_t *degree = ffi_add_integers(out, 3, n);
  int32_t *count = ffi_add_integers(out, 4, n);
  for (int32_t i = 0; i < self->n_workers; i++) {
    const worker *w = &self->workers[i];
    for (size_t row = 0; row < w->n_rows; row++) {
      *id++ = w->row_ids[row];
      *degree++ = w->rows[row].degree;
      *count++ = w->rows[row].count;
    }
  }
  UNPROTECT(1);
  return out;
}

static SEXP ffi_batch_wire(SEXP handle) {
  const batch *self = batch_of(handle);
  ffi_require(
      self->n_finished == 1 &&
          !Rf_isNull(VECTOR_ELT(R_ExternalPtrProtected(handle), KEPT_TRACE)),
      "a finished trace");
  const int64_t events = self->schedule.events;
  R_xlen_t n_nodes = 2;
  int32_t largest = 0;
  for (int64_t i = 0; i < events; i++) {
    n_nodes += self->trace[i] == TRACE_NODE;
    if (self->trace[i] > largest) largest = self->trace[i];
  }
  const R_xlen_t n_edges = (R_xlen_t)events + 2 - n_nodes;

  const char *names[] = {"from", "to", "time", "node_time", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  SEXP scratch = PROTECT(Rf_allocVector(VECSXP, 2));
  wiring w = {.rng = rng_stream(self->groups->seed, 0)};
  w.from = ffi_add_integers(out, 0, n_edges);
  w.to = ffi_add_integers(out, 1, n_edges);
  w.time = ffi_add_doubles(out, 2, n_edges);
  w.node_time = ffi_add_doubles(out, 3, n_nodes);
  w.order = ffi_add_integers(scratch, 0, n_nodes);
  w.above = ffi_add_integers(scratch, 1, (R_xlen_t)largest + 1);
  wire_start(&w);
  while (w.event < events) {
    const int64_t until = w.event + EVENTS_BETWEEN_INTERRUPTS;
    wire_events(&w, self->trace, until < events ? until : events);
    R_CheckUserInterrupt();
  }
  UNPROTECT(2);
  return out;
}

const R_CallMethodDef batch_entries[] = {
    FFI_ENTRY(ffi_max_threads, 0),   FFI_ENTRY(ffi_check_interrupt, 0),
    FFI_ENTRY(ffi_batch_new, 6),     FFI_ENTRY(ffi_batch_add_page, 2),
    FFI_ENTRY(ffi_batch_advance, 1), FFI_ENTRY(ffi_batch_wire, 1),
    FFI_ENTRY(ffi_batch_free, 1),    FFI_END};

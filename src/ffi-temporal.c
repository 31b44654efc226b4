/* Unpacks the arguments of the routines in temporal.h. */
#include "ffi.h"
#include "temporal.h"
#include <string.h>

static SEXP ffi_step_ends(SEXP time) {
  const double *times = ffi_doubles(time, ANY_LENGTH);
  const int32_t n = Rf_length(time);
  SEXP ends = Rf_allocVector(INTSXP, temporal_step_ends(times, n, NULL));
  temporal_step_ends(times, n, INTEGER(ends));
  return ends;
}

static SEXP ffi_first_times(SEXP node, SEXP time, SEXP n_nodes) {
  const int32_t n = Rf_length(node), highest = *ffi_integers(n_nodes, 1);
  ffi_require_within(ffi_integers(node, n), n, 1, highest);
  SEXP first = PROTECT(Rf_allocVector(REALSXP, highest));
  for (int32_t v = 0; v < highest; v++) REAL(first)[v] = NA_REAL;
  temporal_first_times(INTEGER(node), ffi_doubles(time, n), n, REAL(first));
  UNPROTECT(1);
  return first;
}

static SEXP ffi_temporal_degrees(SEXP node, SEXP n_nodes, SEXP step_end) {
  const int32_t n = Rf_length(node), n_steps = Rf_length(step_end);
  const int32_t highest = *ffi_integers(n_nodes, 1);
  ffi_require_within(ffi_integers(node, n), n, 1, highest);
  ffi_require_within(ffi_integers(step_end, n_steps), n_steps, 0, n);

  const char *names[] = {"before", "rank", "linked", "weight", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  int32_t *before = ffi_add_integers(out, 0, n);
  /* With one event a step the two are equal, and can share their memory. */
  int32_t *rank = before;
  if (n_steps == n) {
    SET_VECTOR_ELT(out, 1, VECTOR_ELT(out, 0));
  } else {
    rank = ffi_add_integers(out, 1, n);
  }
  int32_t *linked = ffi_add_integers(out, 2, n_steps);
  int32_t *weight = ffi_add_integers(out, 3, n_steps);
  ffi_check(temporal_degrees(INTEGER(node), highest, INTEGER(step_end), n_steps,
                             before, rank, weight, linked));
  UNPROTECT(1);
  return out;
}

static SEXP ffi_step_leaders(SEXP from, SEXP to, SEXP n_nodes, SEXP step_end,
                             SEXP start_degree) {
  const int32_t n = Rf_length(from), n_steps = Rf_length(step_end);
  const int32_t highest = *ffi_integers(n_nodes, 1);
  ffi_require_within(ffi_integers(from, n), n, 1, highest);
  ffi_require_within(ffi_integers(to, n), n, 1, highest);
  ffi_require_within(ffi_integers(step_end, n_steps), n_steps, 1, n);
  const int32_t *start =
      start_degree == R_NilValue ? NULL : ffi_integers(start_degree, highest);
  SEXP out = PROTECT(Rf_allocVector(VECSXP, 1));
  ffi_check(temporal_leaders(INTEGER(from), INTEGER(to), highest,
                             INTEGER(step_end), n_steps, start,
                             ffi_add_integers(out, 0, n_steps)));
  UNPROTECT(1);
  return VECTOR_ELT(out, 0);
}

static degree_shifts unpack_shifts(SEXP list, int32_t n_degrees) {
  if (list == R_NilValue) return (degree_shifts){0};
  const int32_t n = Rf_length(ffi_field(list, "step"));
  const degree_shifts shifts = {n, ffi_integers(ffi_field(list, "step"), n),
                                ffi_integers(ffi_field(list, "from"), n),
                                ffi_integers(ffi_field(list, "to"), n)};
  ffi_require_within(shifts.from, n, 0, n_degrees - 1);
  ffi_require_within(shifts.to, n, -1, n_degrees - 1);
  return shifts;
}

static degree_steps unpack_steps(SEXP steps, SEXP bin_of) {
  const int32_t n_steps = Rf_length(ffi_field(steps, "step_end"));
  const int32_t n_events = Rf_length(ffi_field(steps, "rank"));
  const int32_t n_degrees = Rf_length(bin_of);
  ffi_require(n_degrees > 0, "bins");
  const int32_t *bins = ffi_integers(bin_of, n_degrees);
  const degree_steps t = {
      n_steps,
      bins[n_degrees - 1] + 1,
      ffi_integers(ffi_field(steps, "step_end"), n_steps),
      ffi_integers(ffi_field(steps, "entrants"), n_steps),
      ffi_integers(ffi_field(steps, "weight"), n_steps),
      ffi_integers(ffi_field(steps, "rank"), n_events),
      bins,
      unpack_shifts(ffi_optional(steps, "shifts"), n_degrees)};
  ffi_require_within(bins, n_degrees, 0, t.n_bins - 1);
  ffi_require_within(t.rank, n_events, 0, n_degrees - 2);
  ffi_require_within(t.step_end, n_steps, 0, n_events);
  return t;
}

static SEXP ffi_temporal_form(SEXP steps, SEXP degree, SEXP theta, SEXP x) {
  const degree_steps t = unpack_steps(steps, degree);
  const int32_t n = Rf_length(degree);
  form_sums sums;
  ffi_check(temporal_form(&t, n, ffi_doubles(theta, n),
                          ffi_doubles(x, 2 * (R_xlen_t)n), &sums));
  const char *names[] = {"log_total", "mean", "spread", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  *ffi_add_doubles(out, 0, 1) = sums.log_total;
  memcpy(ffi_add_doubles(out, 1, 2), sums.mean, sizeof sums.mean);
  memcpy(ffi_add_doubles(out, 2, 4), sums.spread, sizeof sums.spread);
  UNPROTECT(1);
  return out;
}

static SEXP ffi_temporal_newman(SEXP steps, SEXP bin_of) {
  const degree_steps t = unpack_steps(steps, bin_of);
  const int32_t n_events = Rf_length(ffi_field(steps, "rank"));
  const int32_t *before = ffi_integers(ffi_field(steps, "before"), n_events);
  ffi_require_within(before, n_events, 0, Rf_length(bin_of) - 1);

  const char *names[] = {"presence", "gains", "squares", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  newman_sums sums;
  sums.presence = ffi_add_doubles(out, 0, t.n_bins);
  sums.gains = ffi_add_doubles(out, 1, t.n_bins);
  sums.squares = ffi_add_doubles(out, 2, t.n_bins);
  ffi_check(temporal_newman(&t, before, &sums));
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef temporal_entries[] = {FFI_ENTRY(ffi_step_ends, 1),
                                            FFI_ENTRY(ffi_first_times, 3),
                                            FFI_ENTRY(ffi_temporal_form, 4),
                                            FFI_ENTRY(ffi_temporal_degrees, 3),
                                            FFI_ENTRY(ffi_step_leaders, 5),
                                            FFI_ENTRY(ffi_temporal_newman, 2),
                                            FFI_END};

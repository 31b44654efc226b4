/* Unpacks the arguments of the routines in temporal.h. */
#include "ffi.h"
#include "order.h"
#include "temporal.h"
#include "ties.h"
#include <string.h>

static void require_within(const int32_t *x, R_xlen_t n, int32_t lowest,
                           int32_t highest) {
  int outside = 0;
  for (R_xlen_t i = 0; i < n; i++)
    outside |= (x[i] < lowest) | (x[i] > highest);
  ffi_require(!outside, "indices within range");
}

static SEXP ffi_step_ends(SEXP time) {
  const double *times = ffi_doubles(time, ANY_LENGTH);
  const int32_t n = Rf_length(time);
  SEXP ends = Rf_allocVector(INTSXP, temporal_step_ends(times, n, NULL));
  temporal_step_ends(times, n, INTEGER(ends));
  return ends;
}

static SEXP ffi_first_times(SEXP node, SEXP time, SEXP n_nodes) {
  const int32_t n = Rf_length(node), highest = *ffi_integers(n_nodes, 1);
  require_within(ffi_integers(node, n), n, 1, highest);
  SEXP first = PROTECT(Rf_allocVector(REALSXP, highest));
  for (int32_t v = 0; v < highest; v++) REAL(first)[v] = NA_REAL;
  temporal_first_times(INTEGER(node), ffi_doubles(time, n), n, REAL(first));
  UNPROTECT(1);
  return first;
}

static SEXP ffi_temporal_degrees(SEXP node, SEXP n_nodes, SEXP step_end) {
  const int32_t n = Rf_length(node), n_steps = Rf_length(step_end);
  const int32_t highest = *ffi_integers(n_nodes, 1);
  require_within(ffi_integers(node, n), n, 1, highest);
  require_within(ffi_integers(step_end, n_steps), n_steps, 0, n);

  const char *names[] = {"before", "rank", "linked", "weight", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  int32_t *before = ffi_add_integers(out, 0, n);
  int32_t *rank = n_steps == n
                      ? INTEGER(SET_VECTOR_ELT(out, 1, VECTOR_ELT(out, 0)))
                      : ffi_add_integers(out, 1, n);
  int32_t *linked = ffi_add_integers(out, 2, n_steps);
  int32_t *weight = ffi_add_integers(out, 3, n_steps);
  ffi_check(temporal_degrees(INTEGER(node), highest, INTEGER(step_end), n_steps,
                             before, rank, weight, linked));
  UNPROTECT(1);
  return out;
}

static timeline unpack_timeline(SEXP steps, SEXP bin_of) {
  const int32_t n_steps = Rf_length(ffi_field(steps, "step_end"));
  const int32_t n_events = Rf_length(ffi_field(steps, "rank"));
  const int32_t n_degrees = Rf_length(bin_of);
  ffi_require(n_degrees > 0, "bins");
  const int32_t *bins = ffi_integers(bin_of, n_degrees);
  const timeline t = {n_steps,
                      bins[n_degrees - 1] + 1,
                      ffi_integers(ffi_field(steps, "step_end"), n_steps),
                      ffi_integers(ffi_field(steps, "entrants"), n_steps),
                      ffi_integers(ffi_field(steps, "weight"), n_steps),
                      ffi_integers(ffi_field(steps, "rank"), n_events),
                      bins};
  require_within(bins, n_degrees, 0, t.n_bins - 1);
  require_within(t.rank, n_events, 0, n_degrees - 2);
  require_within(t.step_end, n_steps, 0, n_events);
  return t;
}

static SEXP ffi_temporal_likelihood(SEXP steps, SEXP bin_of, SEXP theta,
                                    SEXP with_pairs) {
  const timeline t = unpack_timeline(steps, bin_of);
  const R_xlen_t n = t.n_bins;
  const char *names[] = {"log_total", "exposure", "squares", "pairs", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  likelihood_sums sums = {0};
  sums.exposure = ffi_add_doubles(out, 1, n);
  sums.squares = ffi_add_doubles(out, 2, n);
  if (Rf_asLogical(with_pairs) == TRUE)
    sums.pairs = ffi_add_doubles(out, 3, n * n);
  ffi_check(temporal_likelihood(&t, ffi_doubles(theta, n), &sums));
  *ffi_add_doubles(out, 0, 1) = sums.log_total;
  UNPROTECT(1);
  return out;
}

static SEXP ffi_temporal_form(SEXP steps, SEXP degree, SEXP theta, SEXP x) {
  const timeline t = unpack_timeline(steps, degree);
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
  const timeline t = unpack_timeline(steps, bin_of);
  const int32_t n_events = Rf_length(ffi_field(steps, "rank"));
  const int32_t *before = ffi_integers(ffi_field(steps, "before"), n_events);
  require_within(before, n_events, 0, Rf_length(bin_of) - 1);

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

static SEXP ffi_ties_impute(SEXP runs, SEXP theta, SEXP lowest, SEXP stream) {
  const int32_t n_steps = Rf_length(ffi_field(runs, "run_end")),
                n_runs = Rf_length(ffi_field(runs, "gains"));
  const tied_steps t = {n_steps,
                        *ffi_integers(lowest, 1),
                        ffi_integers(ffi_field(runs, "run_end"), n_steps),
                        ffi_integers(ffi_field(runs, "before"), n_runs),
                        ffi_integers(ffi_field(runs, "gains"), n_runs),
                        ffi_doubles(theta, ANY_LENGTH)};
  require_within(t.run_end, n_steps, 0, n_runs);
  R_xlen_t n_events = 0;
  for (int32_t r = 0; r < n_runs; r++) {
    ffi_require(t.before[r] >= 0 && t.gains[r] > 0 &&
                    (R_xlen_t)t.before[r] + t.gains[r] < Rf_xlength(theta),
                "degrees within range");
    n_events += t.gains[r];
  }
  rng g = rng_stream(0, (uint64_t)*ffi_integers(stream, 1));
  SEXP rank = PROTECT(Rf_allocVector(INTSXP, n_events));
  ffi_check(ties_impute(&t, &g, INTEGER(rank)));
  UNPROTECT(1);
  return rank;
}

/* The ranks by springs alone, and once settled. */
static SEXP ffi_citation_order(SEXP from, SEXP to, SEXP n_nodes) {
  const int32_t n = *ffi_integers(n_nodes, 1), n_edges = Rf_length(from);
  const arrows g = {n, n_edges, ffi_integers(from, n_edges),
                    ffi_integers(to, n_edges)};
  require_within(g.from, n_edges, 1, n);
  require_within(g.to, n_edges, 1, n);
  const char *names[] = {"springs", "settled", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *springs = ffi_add_doubles(out, 0, n);
  /* R owns the work space, so an interrupt leaks nothing. */
  order_springs(&g, springs, ffi_add_doubles(out, 1, 4 * (R_xlen_t)n),
                R_CheckUserInterrupt);
  double *settled = ffi_add_doubles(out, 1, n);
  memcpy(settled, springs, (size_t)n * sizeof *settled);
  ffi_check(order_settle(&g, settled));
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef temporal_entries[] = {
    FFI_ENTRY(ffi_ties_impute, 4),
    FFI_ENTRY(ffi_citation_order, 3),
    FFI_ENTRY(ffi_step_ends, 1),
    FFI_ENTRY(ffi_first_times, 3),
    FFI_ENTRY(ffi_temporal_form, 4),
    FFI_ENTRY(ffi_temporal_degrees, 3),
    FFI_ENTRY(ffi_temporal_likelihood, 4),
    FFI_ENTRY(ffi_temporal_newman, 2),
    FFI_END};

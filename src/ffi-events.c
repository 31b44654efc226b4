/* Unpacks the arguments of events.h. */
#include "events.h"
#include "ffi.h"

static gain_list unpack_gains(SEXP list) {
  const int32_t n = Rf_length(ffi_field(list, "node"));
  gain_list in = {.n_nodes = ffi_count(list, "n_nodes"),
                  .n_steps = Rf_length(ffi_field(list, "step_end")),
                  .node = ffi_integers(ffi_field(list, "node"), n),
                  .sender = ffi_integers(ffi_field(list, "sender"), n),
                  .before = ffi_integers(ffi_field(list, "before"), n),
                  .both_ends = ffi_count(list, "both_ends") > 0};
  in.step_end = ffi_integers(ffi_field(list, "step_end"), in.n_steps);
  ffi_require_within(in.node, n, 1, in.n_nodes);
  ffi_require_within(in.sender, n, 1, in.n_nodes);
  ffi_require_within(in.step_end, in.n_steps, 1, n);
  return in;
}

static SEXP ffi_find_events(SEXP gains, SEXP rule) {
  const gain_list in = unpack_gains(gains);
  ffi_require_within(ffi_integers(rule, 1), 1, JOIN_TEAMS, JOIN_STARS);
  SEXP out = PROTECT(Rf_allocVector(VECSXP, 1));
  int32_t *counts =
      ffi_add_integers(out, 0, Rf_xlength(ffi_field(gains, "node")));
  ffi_check(find_events(&in, (joining)*INTEGER(rule), counts));
  UNPROTECT(1);
  return VECTOR_ELT(out, 0);
}

static SEXP ffi_event_dispersion(SEXP gains) {
  const gain_list in = unpack_gains(gains);
  const int32_t *counts = ffi_optional_integers(
      gains, "counts", Rf_xlength(ffi_field(gains, "node")));
  const char *names[] = {"statistic", "expected", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *statistic = ffi_add_doubles(out, 0, 1);
  double *expected = ffi_add_doubles(out, 1, 1);
  ffi_check(event_dispersion(&in, counts, statistic, expected));
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef events_entries[] = {
    FFI_ENTRY(ffi_find_events, 2), FFI_ENTRY(ffi_event_dispersion, 1), FFI_END};

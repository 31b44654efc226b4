/* Unpacks the arguments of ties_impute(). */
#include "ffi.h"
#include "ties.h"

static SEXP ffi_ties_impute(SEXP runs, SEXP theta, SEXP lowest, SEXP stream) {
  const int32_t n_steps = Rf_length(ffi_field(runs, "run_end")),
                n_runs = Rf_length(ffi_field(runs, "gains"));
  SEXP shifted = ffi_optional(runs, "shifted");
  const tied_steps t = {n_steps,
                        *ffi_integers(lowest, 1),
                        ffi_integers(ffi_field(runs, "run_end"), n_steps),
                        ffi_integers(ffi_field(runs, "before"), n_runs),
                        ffi_integers(ffi_field(runs, "gains"), n_runs),
                        ffi_doubles(theta, ANY_LENGTH),
                        shifted == R_NilValue
                            ? NULL
                            : ffi_doubles(shifted, 3 * (R_xlen_t)n_steps)};
  ffi_require_within(t.run_end, n_steps, 0, n_runs);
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

const R_CallMethodDef ties_entries[] = {FFI_ENTRY(ffi_ties_impute, 4), FFI_END};

/* Unpacks the arguments of cholesky.h. */
#include "cholesky.h"
#include "ffi.h"
#include <string.h>

static SEXP ffi_ordered_cholesky(SEXP matrix, SEXP floor, SEXP columns) {
  const int32_t size = Rf_length(floor), n = Rf_length(columns);
  ffi_require_within(ffi_integers(columns, n), n, 1, size);
  const char *names[] = {"root", "columns", "n_kept", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *root = ffi_add_doubles(out, 0, (R_xlen_t)n * n);
  int32_t *kept = ffi_add_integers(out, 1, n);
  if (n > 0) memcpy(kept, INTEGER(columns), (size_t)n * sizeof *kept);
  int32_t *n_kept = ffi_add_integers(out, 2, 1);
  *n_kept = ordered_cholesky(ffi_doubles(matrix, (R_xlen_t)size * size), size,
                             ffi_doubles(floor, size), kept, n, root);
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef cholesky_entries[] = {FFI_ENTRY(ffi_ordered_cholesky, 3),
                                            FFI_END};

/* Unpacks the arguments of growth_solve(). Returns NULL for no solution. */
#include "ffi.h"
#include "growth.h"

static SEXP ffi_growth_solve(SEXP attach, SEXP width, SEXP top_degree,
                             SEXP edges, SEXP nodes) {
  const int32_t n_classes = Rf_length(attach), n_points = Rf_length(edges);
  ffi_require(n_classes >= 1 && n_points >= 2, "classes and a grid");
  const growth_model model = {n_classes,
                              ffi_doubles(attach, n_classes),
                              ffi_doubles(width, n_classes),
                              *ffi_doubles(top_degree, 1),
                              n_points,
                              ffi_doubles(edges, n_points),
                              ffi_doubles(nodes, n_points)};
  SEXP counts = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)n_classes + 1));
  const pa_status status = growth_solve(&model, REAL(counts));
  ffi_check(status);
  UNPROTECT(1);
  return status == PA_OK ? counts : R_NilValue;
}

const R_CallMethodDef growth_entries[] = {FFI_ENTRY(ffi_growth_solve, 5),
                                          FFI_END};

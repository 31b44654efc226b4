/* Unpacks the arguments of growth.h. Returns NULL for no solution. */
#include "ffi.h"
#include "growth.h"

static growth_model unpack_model(SEXP attach, SEXP grid) {
  const int32_t n_classes = Rf_length(attach),
                n_points = Rf_length(ffi_field(grid, "edges"));
  ffi_require(n_classes >= 1 && n_points >= 2, "classes and a grid");
  return (growth_model){n_classes,
                        ffi_doubles(attach, n_classes),
                        ffi_doubles(ffi_field(grid, "width"), n_classes),
                        *ffi_doubles(ffi_field(grid, "top_degree"), 1),
                        n_points,
                        ffi_doubles(ffi_field(grid, "edges"), n_points),
                        ffi_doubles(ffi_field(grid, "nodes"), n_points)};
}

static SEXP ffi_growth_solve(SEXP attach, SEXP grid, SEXP directions) {
  const growth_model model = unpack_model(attach, grid);
  const R_xlen_t n = model.n_classes, n_directions = Rf_xlength(directions) / n;
  const char *names[] = {"counts", "slopes", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  growth_output out = {.n_directions = (int32_t)n_directions,
                       .directions = ffi_doubles(directions, n * n_directions)};
  out.counts = ffi_add_doubles(result, 0, n + 1);
  out.slopes = ffi_add_doubles(result, 1, (n + 1) * n_directions);
  const pa_status status = growth_solve(&model, &out);
  ffi_check(status);
  UNPROTECT(1);
  return status == PA_OK ? result : R_NilValue;
}

static SEXP ffi_growth_history(SEXP attach, SEXP grid, SEXP observed) {
  const growth_model model = unpack_model(attach, grid);
  const R_xlen_t rows = (R_xlen_t)model.n_classes + 1;
  SEXP parts = PROTECT(Rf_allocVector(VECSXP, 3));
  growth_output out = {0};
  out.path = ffi_add_doubles(parts, 0, rows * model.n_points);
  out.counts = ffi_add_doubles(parts, 1, rows);
  out.clock = ffi_add_doubles(parts, 2, model.n_points);
  pa_status status = growth_solve(&model, &out);
  if (status == PA_OK)
    status = growth_condition(&model, out.clock, ffi_doubles(observed, rows),
                              out.path);
  ffi_check(status);
  UNPROTECT(1);
  return status == PA_OK ? VECTOR_ELT(parts, 0) : R_NilValue;
}

const R_CallMethodDef growth_entries[] = {
    FFI_ENTRY(ffi_growth_solve, 3), FFI_ENTRY(ffi_growth_history, 3), FFI_END};

/* Helpers declared in ffi.h. */
#include "ffi.h"
#include "threads.h"
#include <string.h>

void ffi_require(int condition, const char *what) {
  if (!condition) Rf_error("Internal error in prefattach: expected %s.", what);
}

void ffi_check(pa_status status) {
  if (status == PA_NO_MEMORY) Rf_error("prefattach ran out of memory.");
  if (status == PA_NO_FILE) Rf_error("prefattach could not read the file.");
}

static void require_vector(SEXP x, int type, R_xlen_t length) {
  ffi_require(TYPEOF(x) == type, "another type of vector");
  ffi_require(length == ANY_LENGTH || Rf_xlength(x) == length,
              "another length of vector");
}

const double *ffi_doubles(SEXP x, R_xlen_t length) {
  require_vector(x, REALSXP, length);
  return REAL(x);
}

const int32_t *ffi_integers(SEXP x, R_xlen_t length) {
  require_vector(x, INTSXP, length);
  return INTEGER(x);
}

SEXP ffi_optional(SEXP list, const char *name) {
  require_vector(list, VECSXP, ANY_LENGTH);
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (R_xlen_t i = 0; i < Rf_xlength(names); i++)
    if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0)
      return VECTOR_ELT(list, i);
  return R_NilValue;
}

SEXP ffi_field(SEXP list, const char *name) {
  SEXP field = ffi_optional(list, name);
  ffi_require(field != R_NilValue, name);
  return field;
}

int32_t ffi_count(SEXP list, const char *name) {
  const int32_t count = Rf_asInteger(ffi_field(list, name));
  ffi_require(count >= 0, name);
  return count;
}

const int32_t *ffi_optional_integers(SEXP list, const char *name,
                                     R_xlen_t length) {
  SEXP field = ffi_optional(list, name);
  return field == R_NilValue ? NULL : ffi_integers(field, length);
}

int32_t *ffi_scratch(int32_t n) {
  return (int32_t *)S_alloc((long)n + 1, sizeof(int32_t));
}

bands ffi_bands(SEXP marks, int32_t n_nodes) {
  SEXP node = ffi_field(marks, "node"), edge = ffi_field(marks, "edge");
  const int32_t n_edges = Rf_length(edge), n = n_edges ? n_nodes : 0;
  ffi_require_within(ffi_integers(node, ANY_LENGTH), Rf_length(node), 0,
                     n_nodes);
  return (bands){.n_edges = n_edges,
                 .edge = ffi_doubles(edge, n_edges),
                 .node = INTEGER(node),
                 .time = ffi_doubles(ffi_field(marks, "time"), Rf_length(node)),
                 .cursor = ffi_scratch(n_edges),
                 .latest = ffi_scratch(n),
                 .band = ffi_scratch(n)};
}

double *ffi_add_doubles(SEXP list, R_xlen_t at, R_xlen_t length) {
  double *data =
      REAL(SET_VECTOR_ELT(list, at, Rf_allocVector(REALSXP, length)));
  if (length) memset(data, 0, (size_t)length * sizeof *data);
  return data;
}

int32_t *ffi_add_integers(SEXP list, R_xlen_t at, R_xlen_t length) {
  int32_t *data =
      INTEGER(SET_VECTOR_ELT(list, at, Rf_allocVector(INTSXP, length)));
  if (length) memset(data, 0, (size_t)length * sizeof *data);
  return data;
}

void ffi_require_within(const int32_t *x, R_xlen_t n, int32_t lowest,
                        int32_t highest) {
  int outside = 0;
  PA_OMP(omp simd reduction(| : outside))
  for (R_xlen_t i = 0; i < n; i++)
    outside |= (x[i] < lowest) | (x[i] > highest);
  ffi_require(!outside, "indices within range");
}

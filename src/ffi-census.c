/* Unpacks the arguments of census_take(). */
#include "census.h"
#include "ffi.h"

static SEXP ffi_census(SEXP path, SEXP skip, SEXP separator) {
  ffi_require(Rf_isString(path) && Rf_xlength(path) == 1, "a path");
  const int32_t lines = *ffi_integers(skip, 1);
  const unsigned char byte = (unsigned char)*ffi_integers(separator, 1);
  const char *name = R_ExpandFileName(Rf_translateChar(STRING_ELT(path, 0)));

  census c = {0};
  FILE *file = fopen(name, "rb");
  const pa_status status =
      file ? census_take(file, lines, byte, &c) : PA_NO_FILE;
  if (file) (void)fclose(file);
  ffi_check(status);

  const char *names[] = {"lines", "marked", "padded", "zeros", "strange", ""};
  const int64_t values[] = {c.lines, c.marked, c.padded, c.zeros, c.strange};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  for (R_xlen_t i = 0; i < (R_xlen_t)(sizeof values / sizeof *values); i++)
    *ffi_add_doubles(out, i, 1) = (double)values[i];
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef census_entries[] = {FFI_ENTRY(ffi_census, 3), FFI_END};

/* Helpers that list the entry points that R calls, and unpack their arguments.
 * R has validated the user's input: an error here is a bug in the package. */
#ifndef PREFATTACH_FFI_H
#define PREFATTACH_FFI_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include "bands.h"
#include "status.h"
#include <R.h>
#include <R_ext/Rdynload.h>
#include <Rinternals.h>
#include <stdint.h>

/* Each ffi-<topic>.c ends with a table of its entry points, which init.c
 * registers. The cast goes through void (*)(void), which matches every type. */
#define FFI_ENTRY(name, n_arguments)                                           \
  { #name, (DL_FUNC)(void (*)(void))(name), n_arguments }
#define FFI_END                                                                \
  { NULL, NULL, 0 }

enum { ANY_LENGTH = -1 };

/* These check the type and length, and return the data. */
const double *ffi_doubles(SEXP x, R_xlen_t length);
const int32_t *ffi_integers(SEXP x, R_xlen_t length);
SEXP ffi_field(SEXP list, const char *name);
int32_t ffi_count(SEXP list, const char *name);

/* These give R's NULL, or C's, for a field that the list lacks. */
SEXP ffi_optional(SEXP list, const char *name);
const int32_t *ffi_optional_integers(SEXP list, const char *name,
                                     R_xlen_t length);

/* Zeroed integers, which last until the entry point returns. */
int32_t *ffi_scratch(int32_t n);

/* From a list of `edge`, `node` and `time`, with the state as scratch. */
bands ffi_bands(SEXP marks, int32_t n_nodes);

void ffi_require(int condition, const char *what);
void ffi_require_within(const int32_t *x, R_xlen_t n, int32_t lowest,
                        int32_t highest);

/* Raises an R error for a status that only a lack of resources can cause. */
void ffi_check(pa_status status);

/* These store a new zeroed vector in a protected list, and return its data. */
double *ffi_add_doubles(SEXP list, R_xlen_t at, R_xlen_t length);
int32_t *ffi_add_integers(SEXP list, R_xlen_t at, R_xlen_t length);

#endif

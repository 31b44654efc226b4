/* The entry points that R calls, and helpers that unpack their arguments.
 * R has validated the user's input: an error here is a bug in the package. */
#ifndef PREFATTACH_FFI_H
#define PREFATTACH_FFI_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include "status.h"
#include <R.h>
#include <Rinternals.h>
#include <stdint.h>

SEXP ffi_max_threads(void);
SEXP ffi_check_interrupt(void);
SEXP ffi_batch_new(SEXP schedule, SEXP formula, SEXP simulations, SEXP threads,
                   SEXP seed, SEXP keep_trace);
SEXP ffi_batch_add_page(SEXP handle, SEXP values);
SEXP ffi_batch_advance(SEXP handle);
SEXP ffi_batch_wire(SEXP handle);
SEXP ffi_batch_free(SEXP handle);
SEXP ffi_growth_solve(SEXP attach, SEXP width, SEXP top_degree, SEXP edges,
                      SEXP nodes);
SEXP ffi_temporal_degrees(SEXP node, SEXP n_nodes, SEXP step_end);
SEXP ffi_temporal_likelihood(SEXP steps, SEXP bin_of, SEXP theta,
                             SEXP with_pairs);
SEXP ffi_temporal_newman(SEXP steps, SEXP bin_of);
SEXP ffi_small_ids(SEXP columns);
SEXP ffi_encode_ids(SEXP columns);
SEXP ffi_census(SEXP path, SEXP skip, SEXP separator);

enum { ANY_LENGTH = -1 };

/* These check the type and length, and return the data. */
const double *ffi_doubles(SEXP x, R_xlen_t length);
const int32_t *ffi_integers(SEXP x, R_xlen_t length);
SEXP ffi_field(SEXP list, const char *name);

void ffi_require(int condition, const char *what);

/* Raises an R error for a status that only a lack of resources can cause. */
void ffi_check(pa_status status);

/* These store a new zeroed vector in a protected list, and return its data. */
double *ffi_add_doubles(SEXP list, R_xlen_t at, R_xlen_t length);
int32_t *ffi_add_integers(SEXP list, R_xlen_t at, R_xlen_t length);

#endif

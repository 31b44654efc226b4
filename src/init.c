/* Registers the entry points of ffi.h with R. */
#include "ffi.h"
#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

/* The cast goes through void (*)(void), which matches every function type. */
#define ENTRY(name, n_arguments)                                               \
  { #name, (DL_FUNC)(void (*)(void))(name), n_arguments }

static const R_CallMethodDef entries[] = {ENTRY(ffi_max_threads, 0),
                                          ENTRY(ffi_check_interrupt, 0),
                                          ENTRY(ffi_batch_new, 6),
                                          ENTRY(ffi_batch_add_page, 2),
                                          ENTRY(ffi_batch_advance, 1),
                                          ENTRY(ffi_batch_wire, 1),
                                          ENTRY(ffi_batch_free, 1),
                                          ENTRY(ffi_growth_solve, 5),
                                          ENTRY(ffi_temporal_degrees, 3),
                                          ENTRY(ffi_temporal_likelihood, 4),
                                          ENTRY(ffi_temporal_newman, 2),
                                          ENTRY(ffi_encode_ids, 1),
                                          ENTRY(ffi_small_ids, 1),
                                          ENTRY(ffi_census, 3),
                                          {NULL, NULL, 0}};

attribute_visible void R_init_prefattach(DllInfo *dll) {
  R_registerRoutines(dll, NULL, entries, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}

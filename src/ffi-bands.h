/* Unpacks the windows and exits of bands.h, with their state as scratch. */
#ifndef PREFATTACH_FFI_BANDS_H
#define PREFATTACH_FFI_BANDS_H

#include "ffi.h"

static inline windows ffi_windows(SEXP lengths, int32_t n_nodes) {
  const int32_t n = Rf_length(lengths);
  ffi_require((int64_t)n * n_nodes < INT32_MAX, "fewer windows");
  /* One spare count keeps the pointer valid where there are no windows. */
  return (windows){.n_windows = n,
                   .length = ffi_doubles(lengths, n),
                   .cursor = ffi_scratch(n),
                   .count = ffi_scratch(n * n_nodes + 1)};
}

static inline exits ffi_exits(SEXP list, int32_t n_nodes) {
  const int32_t n = Rf_length(ffi_field(list, "node"));
  const int32_t *node = ffi_integers(ffi_field(list, "node"), n);
  ffi_require_within(node, n, 1, n_nodes);
  return (exits){.n = n,
                 .node = node,
                 .step = ffi_integers(ffi_field(list, "step"), n),
                 .is_gone = n > 0 ? ffi_scratch(n_nodes) : NULL};
}

#endif

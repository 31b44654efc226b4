/* Unpacks the arguments of the routines in order.h. */
#include "ffi.h"
#include "order.h"
#include <string.h>

/* The ranks by springs alone, and once settled. */
static SEXP ffi_citation_order(SEXP from, SEXP to, SEXP n_nodes) {
  const int32_t n = *ffi_integers(n_nodes, 1), n_edges = Rf_length(from);
  const arrows g = {n, n_edges, ffi_integers(from, n_edges),
                    ffi_integers(to, n_edges)};
  ffi_require_within(g.from, n_edges, 1, n);
  ffi_require_within(g.to, n_edges, 1, n);
  const char *names[] = {"springs", "settled", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *springs = ffi_add_doubles(out, 0, n);
  /* R owns the work space, so an interrupt leaks nothing. */
  order_springs(&g, springs, ffi_add_doubles(out, 1, 5 * (R_xlen_t)n),
                R_CheckUserInterrupt);
  double *settled = ffi_add_doubles(out, 1, n);
  memcpy(settled, springs, (size_t)n * sizeof *settled);
  ffi_check(order_settle(&g, settled));
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef order_entries[] = {FFI_ENTRY(ffi_citation_order, 3),
                                         FFI_END};

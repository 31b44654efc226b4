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

static links links_from(SEXP list, int32_t n) {
  const int32_t *end = ffi_integers(ffi_field(list, "end"), (R_xlen_t)n + 1);
  const links out = {end, ffi_integers(ffi_field(list, "node"), end[n])};
  ffi_require_within(out.end, n, 0, end[n]);
  ffi_require_within(out.node, end[n], 1, n);
  return out;
}

/* The places after `sweeps` more sweeps. */
static SEXP ffi_redraw_order(SEXP network, SEXP chances, SEXP start, SEXP seed,
                             SEXP sweeps) {
  const int32_t n = Rf_length(start),
                n_bands = Rf_length(ffi_field(chances, "lag"));
  const order_model m = {n,
                         n_bands,
                         links_from(ffi_field(network, "cited"), n),
                         links_from(ffi_field(network, "citing"), n),
                         ffi_doubles(ffi_field(chances, "base"), n_bands),
                         ffi_doubles(ffi_field(chances, "per_sent"), n_bands),
                         ffi_doubles(ffi_field(chances, "per_gained"), n_bands),
                         ffi_doubles(ffi_field(chances, "lag"), n_bands)};
  SEXP out = PROTECT(Rf_allocVector(REALSXP, n));
  memcpy(REAL(out), ffi_doubles(start, n), (size_t)n * sizeof(double));
  order_redraw(&m, ffi_integers(ffi_field(network, "stream"), n),
               (uint64_t)*ffi_integers(seed, 1), *ffi_integers(sweeps, 1),
               REAL(out), ffi_scratch(n), R_CheckUserInterrupt);
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef order_entries[] = {
    FFI_ENTRY(ffi_citation_order, 3), FFI_ENTRY(ffi_redraw_order, 5), FFI_END};

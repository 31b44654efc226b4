/* Unpacks the arguments of near.h. */
#include "ffi.h"
#include "near.h"

static const int32_t *indices(SEXP list, const char *name, R_xlen_t n,
                              int32_t highest) {
  const int32_t *values = ffi_optional_integers(list, name, n);
  if (values) ffi_require_within(values, n, 0, highest);
  return values;
}

/* With `ends`, the cumulative sizes, this lists the near nodes. */
static SEXP ffi_near(SEXP table, SEXP choices, SEXP ends, SEXP threads) {
  const int32_t n_nodes = Rf_length(ffi_field(table, "link_end"));
  const int32_t n_links = Rf_length(ffi_field(table, "other"));
  const link_table links = {
      n_nodes,
      indices(table, "link_end", n_nodes, n_links),
      indices(table, "other", n_links, n_nodes - 1),
      ffi_integers(ffi_field(table, "sent"), n_links),
      ffi_integers(ffi_field(table, "received"), n_links),
      ffi_integers(ffi_field(table, "linked"), n_links),
      ffi_integers(ffi_field(table, "first_gain"), n_nodes),
      Rf_asLogical(ffi_field(table, "closure")) == TRUE};
  const int32_t n = Rf_length(ffi_field(choices, "step"));
  const int32_t n_given = Rf_length(ffi_optional(table, "given"));
  const choice_list events = {n,
                              ffi_integers(ffi_field(choices, "step"), n),
                              indices(choices, "sender", n, n_nodes - 1),
                              indices(choices, "gainer", n, n_nodes - 1),
                              indices(table, "given", n_given, n_nodes - 1),
                              indices(choices, "first", n, n_given),
                              indices(choices, "last", n, n_given),
                              indices(choices, "position", n, n_given)};
  ffi_require(n > 0 && events.sender && events.gainer, "events");

  const char *names[] = {"gain_pattern", "size",         "paths",
                         "near_node",    "near_pattern", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  near_list near = {.gain_pattern = ffi_add_integers(out, 0, n)};
  if (ends == R_NilValue) {
    near.size = ffi_add_integers(out, 1, n);
    near.paths = ffi_add_doubles(out, 2, n);
  } else {
    const int32_t total = ffi_integers(ends, n)[n - 1];
    near.size = INTEGER(ends);
    near.node = ffi_add_integers(out, 3, total);
    near.pattern = ffi_add_integers(out, 4, total);
  }
  ffi_check(list_near(&links, &events, *ffi_integers(threads, 1), &near));
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef near_entries[] = {FFI_ENTRY(ffi_near, 4), FFI_END};

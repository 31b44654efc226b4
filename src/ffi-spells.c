/* Unpacks the arguments of spells.h. */
#include "ffi-bands.h"
#include "spells.h"
#include <stdlib.h>
#include <string.h>

static void free_lists(SEXP holder) {
  spell_list *out = R_ExternalPtrAddr(holder);
  if (!out) return;
  free(out->node.item);
  free(out->left.item);
  free(out->joined.item);
  free(out->keys.item);
  free(out);
  R_ClearExternalPtr(holder);
}

static void hand_over(SEXP list, R_xlen_t at, int_list *items) {
  int32_t *data = ffi_add_integers(list, at, (R_xlen_t)items->n);
  if (items->n) memcpy(data, items->item, items->n * sizeof *data);
  free(items->item);
  items->item = NULL;
}

static SEXP ffi_cut_spells(SEXP plan) {
  const int32_t n_nodes = ffi_count(plan, "n_nodes");
  const int32_t n_steps = Rf_length(ffi_field(plan, "step_end"));
  const int32_t n_events = Rf_length(ffi_field(plan, "node"));
  event_list events = {
      .n_nodes = n_nodes,
      .n_steps = n_steps,
      .n_entries = Rf_length(ffi_field(ffi_field(plan, "age"), "node")),
      .node = ffi_integers(ffi_field(plan, "node"), n_events),
      .step_end = ffi_integers(ffi_field(plan, "step_end"), n_steps),
      .time = ffi_doubles(ffi_field(plan, "time"), n_steps),
      .period = ffi_optional_integers(plan, "period", n_steps),
      .class_of = ffi_optional_integers(plan, "class", n_nodes),
      .age = ffi_bands(ffi_field(plan, "age"), n_nodes),
      .recency = ffi_bands(ffi_field(plan, "recency"), n_nodes),
      .recent = ffi_windows(ffi_field(plan, "windows"), n_nodes),
      .leaving = ffi_exits(ffi_field(plan, "exits"), n_nodes),
      .start_degree = ffi_optional_integers(plan, "start_degree", n_nodes),
      .from_zero = Rf_asLogical(ffi_field(plan, "from_zero")) == TRUE};
  ffi_require(n_steps > 0 && n_steps < INT32_MAX / 2, "steps");
  ffi_require_within(events.node, n_events, 1, n_nodes);
  ffi_require_within(events.step_end, n_steps, 0, n_events);

  const char *names[] = {"change_end", "weight", "gain_row", "opening", "node",
                         "left",       "joined", "keys",     ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  /* R frees the lists, should it run out of memory while they are copied. */
  SEXP holder = PROTECT(R_MakeExternalPtr(NULL, R_NilValue, R_NilValue));
  R_RegisterCFinalizer(holder, free_lists);
  spell_list *out = calloc(1, sizeof *out);
  if (!out) Rf_error("prefattach ran out of memory.");
  R_SetExternalPtrAddr(holder, out);
  const int32_t n_walked = events.from_zero ? 2 * n_steps : n_steps;
  out->change_end = ffi_add_integers(list, 0, n_walked);
  out->weight = ffi_add_integers(list, 1, n_walked);
  out->gain_row = ffi_add_integers(list, 2, n_events);
  ffi_check(cut_spells(&events, out));
  *ffi_add_integers(list, 3, 1) = out->opening;
  hand_over(list, 4, &out->node);
  hand_over(list, 5, &out->left);
  hand_over(list, 6, &out->joined);
  hand_over(list, 7, &out->keys);
  free_lists(holder);
  UNPROTECT(2);
  return list;
}

const R_CallMethodDef spells_entries[] = {FFI_ENTRY(ffi_cut_spells, 1),
                                          FFI_END};

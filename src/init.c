/* Registers the entry points of every topic with R. */
#include "ffi.h"
#include <R_ext/Visibility.h>

extern const R_CallMethodDef batch_entries[], census_entries[],
    cholesky_entries[], events_entries[], near_entries[], spells_entries[],
    generate_entries[], growth_entries[], ids_entries[], order_entries[],
    sweep_entries[], temporal_entries[], text_entries[], ties_entries[];

static const R_CallMethodDef *const topics[] = {
    batch_entries,    census_entries, cholesky_entries,
    events_entries,   near_entries,   spells_entries,
    generate_entries, growth_entries, ids_entries,
    order_entries,    sweep_entries,  temporal_entries,
    text_entries,     ties_entries,   NULL};

enum { MAX_ENTRIES = 64 };

attribute_visible void R_init_prefattach(DllInfo *dll) {
  static R_CallMethodDef entries[MAX_ENTRIES + 1];
  size_t n = 0;
  for (size_t t = 0; topics[t]; t++)
    for (const R_CallMethodDef *entry = topics[t]; entry->name; entry++) {
      ffi_require(n < MAX_ENTRIES, "room for every entry point");
      entries[n++] = *entry;
    }
  R_registerRoutines(dll, NULL, entries, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}

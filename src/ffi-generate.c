/* Unpacks the arguments of generate.h, and fetches the kernel from R as degrees
 * are reached. R owns all memory, so an error or interrupt leaks none. */
#include "ffi-bands.h"
#include "generate.h"
#include <string.h>

enum { STEPS_PER_SLICE = 1 << 14 };

static R_xlen_t count_edges(const generator *g) {
  R_xlen_t total = 0;
  for (int32_t s = 0; s < g->n_steps; s++) {
    ffi_require(g->present[s] >= 0 && g->present[s] <= g->n_nodes &&
                    g->edges[s] >= 0,
                "steps within range");
    total += g->edges[s];
  }
  ffi_require(total <= INT32_MAX / 2, "fewer edges");
  return total;
}

static const double *optional_doubles(SEXP plan, const char *name, R_xlen_t n) {
  SEXP values = ffi_optional(plan, name);
  return values == R_NilValue ? NULL : ffi_doubles(values, n);
}

static void add_node_terms(generator *g, SEXP plan, R_xlen_t n_edges) {
  g->time = ffi_doubles(ffi_field(plan, "time"), g->n_steps);
  g->age = ffi_bands(ffi_field(plan, "age"), g->n_nodes);
  g->recency = ffi_bands(ffi_field(plan, "recency"), g->n_nodes);
  g->recency.node = g->target;
  g->age_weight = optional_doubles(plan, "age_weight", g->age.n_edges + 1);
  g->recency_weight =
      optional_doubles(plan, "recency_weight", g->recency.n_edges + 1);
  g->ageing = optional_doubles(plan, "ageing", g->n_nodes - 1);
  g->node_tilt = optional_doubles(plan, "node_tilt", g->n_nodes);
  g->step_tilt = optional_doubles(plan, "step_tilt", g->n_steps);
  g->recent = ffi_windows(ffi_field(plan, "windows"), g->n_nodes);
  g->recent_power = optional_doubles(plan, "recent_power", g->recent.n_windows);
  g->step_end = ffi_optional_integers(plan, "step_end", g->n_steps);
  ffi_require(!g->recent.n_windows || (g->recent_power && g->step_end),
              "the powers and steps of the windows");
  g->leaving = ffi_exits(ffi_field(plan, "exits"), g->n_nodes);
  /* As in spells.c, a starting degree was gained long ago. */
  for (int32_t v = 0; g->recency.n_edges && v < g->n_nodes; v++)
    g->recency.band[v] = g->recency.n_edges;
  const bool changes_with_time = g->age.n_edges || g->recency.n_edges ||
                                 g->recent.n_windows || g->leaving.n;
  const int32_t n = changes_with_time ? g->n_nodes : 0;
  g->changed = (node_queue){0, ffi_scratch(n), (unsigned char *)ffi_scratch(n)};
  const int32_t *fixed = ffi_optional_integers(plan, "target", n_edges);
  if (!fixed) return;
  ffi_require_within(fixed, n_edges, 0, g->n_nodes);
  memcpy(g->target, fixed, (size_t)n_edges * sizeof *fixed);
}

/* `longer_kernel()` gives A from degree 0, further at each call. Returns the
 * targets, or NULL if at some step no node had weight. */
static SEXP ffi_generate(SEXP plan, SEXP longer_kernel, SEXP seed) {
  const int32_t n_nodes = Rf_length(ffi_field(plan, "fitness"));
  const int32_t n_steps = Rf_length(ffi_field(plan, "edges"));
  const double *halves = ffi_doubles(seed, 2);
  generator g = {
      .n_nodes = n_nodes,
      .n_steps = n_steps,
      .present = ffi_integers(ffi_field(plan, "present"), n_steps),
      .edges = ffi_integers(ffi_field(plan, "edges"), n_steps),
      .fitness = ffi_doubles(ffi_field(plan, "fitness"), n_nodes),
      .distinct = Rf_asLogical(ffi_field(plan, "distinct")) == TRUE,
      .rng = rng_stream((uint64_t)halves[0] << 32 | (uint64_t)halves[1], 0)};

  SEXP held = PROTECT(Rf_allocVector(VECSXP, 4));
  SEXP call = PROTECT(Rf_lang1(longer_kernel));
  g.target = ffi_add_integers(held, 0, count_edges(&g));
  g.tree = ffi_add_doubles(held, 1, 2 * (R_xlen_t)n_nodes);
  g.degree = ffi_add_integers(held, 2, n_nodes);
  memcpy(g.degree, ffi_integers(ffi_field(plan, "degree"), n_nodes),
         (size_t)n_nodes * sizeof *g.degree);
  add_node_terms(&g, plan, Rf_xlength(VECTOR_ELT(held, 0)));

  pa_status status = PA_OK;
  while (g.step < n_steps && status != PA_NO_WEIGHT) {
    const int32_t left = n_steps - g.step;
    status = generate_steps(
        &g, g.step + (left < STEPS_PER_SLICE ? left : STEPS_PER_SLICE));
    if (status == PA_NEEDS_KERNEL) {
      SEXP values = SET_VECTOR_ELT(held, 3, Rf_eval(call, R_BaseEnv));
      g.kernel = ffi_doubles(values, ANY_LENGTH);
      g.n_kernel = Rf_xlength(values);
    }
    R_CheckUserInterrupt();
  }
  UNPROTECT(2);
  return status == PA_NO_WEIGHT ? R_NilValue : VECTOR_ELT(held, 0);
}

const R_CallMethodDef generate_entries[] = {FFI_ENTRY(ffi_generate, 3),
                                            FFI_END};

/* Unpacks the arguments of generate.h, and fetches the kernel from R as degrees
 * are reached. R owns all memory, so an error or interrupt leaks none. */
#include "ffi.h"
#include "generate.h"
#include <string.h>

enum { STEPS_PER_SLICE = 1 << 14 };

static R_xlen_t count_edges(const generator *g) {
  R_xlen_t total = 0;
  for (int32_t s = 0; s < g->n_steps; s++) {
    ffi_require(g->present[s] >= 1 && g->present[s] <= g->n_nodes &&
                    g->edges[s] >= 0,
                "steps within range");
    total += g->edges[s];
  }
  ffi_require(total <= INT32_MAX / 2, "fewer edges");
  return total;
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

/* See fitness.h. */
#include "fitness.h"
#include <math.h>
#include <stdlib.h>

/* A long clock outgrows the cache, and spells end all over it. So each spell
 * asks early for the entry that a later one will need. */
static inline void look_ahead(const spells *s, const double *clock, int32_t i) {
#if defined(__GNUC__) && !defined(PA_PORTABLE)
  enum { AHEAD = 32 };
  if (i < s->node_end[s->n_nodes - 1] - AHEAD)
    __builtin_prefetch(clock + s->to[i + AHEAD]);
#else
  (void)s, (void)clock, (void)i;
#endif
}

double fitness_clock(const spells *s, const double *attachment,
                     const double *eta, double *clock) {
  /* The clock first holds the changes in H. */
  for (int32_t node = 0, i = 0; node < s->n_nodes; node++)
    for (; i < s->node_end[node]; i++) {
      look_ahead(s, clock, i);
      const double weight = attachment[s->degree[i]] * eta[node];
      clock[s->from[i]] += weight;
      clock[s->to[i]] -= weight;
    }
  long double total = 0, elapsed = 0, log_total = 0;
  for (int32_t t = 0; t < s->n_steps; t++) {
    total += clock[t];
    clock[t] = (double)elapsed;
    elapsed += s->weight[t] / (double)total;
    log_total += s->weight[t] * log((double)total);
  }
  clock[s->n_steps] = (double)elapsed;
  return (double)log_total;
}

static int32_t first_spell(const spells *s, int32_t node) {
  return node ? s->node_end[node - 1] : 0;
}

static double node_exposure(const spells *s, const double *attachment,
                            const double *clock, int32_t node) {
  double sum = 0;
  for (int32_t i = first_spell(s, node); i < s->node_end[node]; i++) {
    look_ahead(s, clock, i);
    sum += attachment[s->degree[i]] * (clock[s->to[i]] - clock[s->from[i]]);
  }
  return sum;
}

pa_status fitness_exposures(const spells *s, const double *attachment,
                            const double *clock, const double *scale,
                            double *exposure) {
  double *scaled = calloc((size_t)s->n_steps + 1, sizeof *scaled);
  if (!scaled) return PA_NO_MEMORY;
  for (int32_t b = 0, start = 0; b < s->n_blocks; start = s->block_end[b++])
    for (int32_t t = start + 1; t <= s->block_end[b]; t++)
      scaled[t] = scaled[start] + scale[b] * (clock[t] - clock[start]);
  for (int32_t node = 0; node < s->n_nodes; node++)
    exposure[node] = node_exposure(s, attachment, scaled, node);
  free(scaled);
  return PA_OK;
}

/* The gradient of one node's L, of which `used` lists the nonzero entries. */
typedef struct {
  double *slope;
  size_t n_used, *used;
} gradient;

static pa_status new_gradient(gradient *g, size_t n) {
  *g = (gradient){calloc(n, sizeof *g->slope), 0, calloc(n, sizeof(size_t))};
  return g->slope && g->used ? PA_OK : PA_NO_MEMORY;
}

static void free_gradient(const gradient *g) {
  free(g->slope);
  free(g->used);
}

/* A piece is the part of a spell that lies in one block. Its L depends on the
 * block's scale and on three more parameters. */
typedef struct {
  size_t block, column;
  double first, second, trait; /* the slopes of log L in those three */
} piece;

static inline void add_slopes(double *row, const piece *p, size_t n, double x) {
  row[p->block] += x;
  row[p->column] += x * p->first;
  row[p->column + 1] += x * p->second;
  row[n - 1] += x * p->trait;
}

/* Adds to one triangle of the matrix. */
static inline void add_curvature(double *matrix, const piece *p, size_t n,
                                 double x) {
  double *first = matrix + p->column * n, *second = first + n;
  add_slopes(matrix + p->block * n, p, n, x);
  first[p->column] += x * p->first * p->first;
  first[p->column + 1] += x * p->first * p->second;
  first[n - 1] += x * p->first * p->trait;
  second[p->column + 1] += x * p->second * p->second;
  second[n - 1] += x * p->second * p->trait;
  matrix[n * n - 1] += x * p->trait * p->trait;
}

/* Also adds L's second derivatives, times `eta`, to `curvature` if given. */
static void node_gradient(const spells *s, const frailty_model *model,
                          int32_t node, gradient *g, double eta,
                          double *curvature) {
  const size_t n = (size_t)model->n_parameters;
  for (size_t a = 0; a < g->n_used; a++) g->slope[g->used[a]] = 0;
  size_t block = 0;
  for (int32_t i = first_spell(s, node); i < s->node_end[node]; i++) {
    const size_t degree = (size_t)s->degree[i];
    piece p = {0, (size_t)model->column[degree], model->slopes[2 * degree],
               model->slopes[2 * degree + 1], degree ? s->trait[node] : 0};
    for (int32_t from = s->from[i]; from < s->to[i];) {
      while (s->block_end[block] <= from) block++;
      p.block = block;
      const int32_t end = s->block_end[block];
      const int32_t to = end < s->to[i] ? end : s->to[i];
      const double exposure =
          model->attachment[degree] * (model->clock[to] - model->clock[from]);
      add_slopes(g->slope, &p, n, exposure);
      if (curvature) add_curvature(curvature, &p, n, eta * exposure);
      from = to;
    }
  }
  g->n_used = 0;
  for (size_t a = 0; a < n; a++)
    if (g->slope[a] != 0) g->used[g->n_used++] = a;
}

pa_status fitness_derivatives(const spells *s, const frailty_model *model,
                              double *score, double *information) {
  const size_t n = (size_t)model->n_parameters;
  const double v = model->variance;
  gradient g;
  const pa_status status = new_gradient(&g, n);
  for (int32_t node = 0; status == PA_OK && node < s->n_nodes; node++) {
    const double gains = s->gains[node];
    const double exposure =
        node_exposure(s, model->attachment, model->clock, node);
    const double shrink = 1 / (1 + v * exposure);
    const double eta = (1 + v * gains) * shrink;
    node_gradient(s, model, node, &g, eta, information);
    for (size_t a = 0; a < g.n_used; a++) {
      const double slope = g.slope[g.used[a]];
      const double missing = v * eta * shrink * slope;
      double *row = information + g.used[a] * n;
      score[g.used[a]] -= eta * slope;
      for (size_t b = a; b < g.n_used; b++)
        row[g.used[b]] -= missing * g.slope[g.used[b]];
    }
  }
  for (size_t a = 0; a < n; a++)
    for (size_t b = 0; b < a; b++)
      information[a * n + b] = information[b * n + a];
  free_gradient(&g);
  return status;
}

pa_status fitness_exposure_variance(const spells *s, const frailty_model *model,
                                    const double *vcov, double *variance) {
  const size_t n = (size_t)model->n_parameters;
  gradient g;
  const pa_status status = new_gradient(&g, n);
  for (int32_t node = 0; status == PA_OK && node < s->n_nodes; node++) {
    node_gradient(s, model, node, &g, 0, NULL);
    double sum = 0;
    for (size_t a = 0; a < g.n_used; a++)
      for (size_t b = 0; b < g.n_used; b++)
        sum += g.slope[g.used[a]] * vcov[g.used[a] * n + g.used[b]] *
               g.slope[g.used[b]];
    variance[node] = sum;
  }
  free_gradient(&g);
  return status;
}

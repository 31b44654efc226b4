/* See fitness.h. */
#include "fitness.h"
#include <stdlib.h>

void fitness_lives(const timeline *t, int32_t *node_end, int32_t *row,
                   int32_t *from) {
  for (int32_t i = 0; i < t->change_end[t->n_steps - 1]; i++)
    node_end[t->node[i]]++;
  /* Each entry starts as the node's first place, and ends past its last. */
  for (int32_t v = 0, before = 0; v < t->n_nodes; v++) {
    const int32_t own = node_end[v];
    node_end[v] = before;
    before += own;
  }
  for (int32_t step = 0, i = 0; step <= t->n_steps; step++)
    for (; i < (step ? t->change_end[step - 1] : t->opening); i++) {
      const int32_t at = node_end[t->node[i]]++;
      row[at] = t->joined[i];
      from[at] = step;
    }
}

/* One share of the nodes, and its sums. */
typedef struct {
  const lives *l;
  const design *d;
  const frailty_model *model;
  const double *clock; /* the running sum of lambda */
  size_t n;            /* parameters */
  double value, *score, *information;
  double *row_exposure;
  double *slope;  /* the gradient of one node's L */
  size_t *used;   /* where that is not zero, */
  double *packed; /* and its values there */
} lane;

static inline int32_t first_change(const lives *l, int32_t node) {
  return node ? l->node_end[node - 1] : 0;
}

static inline double node_exposure(const lane *w, int32_t node) {
  const lives *l = w->l;
  double sum = 0;
  for (int32_t i = first_change(l, node); i < l->node_end[node] - 1; i++) {
    /* A long clock outgrows the cache, and spells end all over it. */
    if (i < l->node_end[l->n_nodes - 1] - 32)
      PREFETCH(w->clock + l->from[i + 32]);
    sum += w->d->weight[l->row[i]] *
           (w->clock[l->from[i + 1]] - w->clock[l->from[i]]);
  }
  return sum;
}

/* Fills `packed`, and adds L's second derivatives, times `eta`, to the lane's
 * sums. Returns how many slopes are used. */
static size_t node_gradient(lane *w, int32_t node, double eta) {
  const lives *l = w->l;
  const design d = *w->d;
  const size_t blocks = (size_t)l->n_blocks, n = w->n;
  double *slope = w->slope;
  size_t block = 0, n_used = 0;
  for (int32_t i = first_change(l, node); i < l->node_end[node] - 1; i++) {
    const int32_t row = l->row[i], last = l->from[i + 1];
    double whole = 0;
    for (int32_t from = l->from[i]; row && from < last;) {
      while (l->block_end[block] <= from) block++;
      const int32_t end = l->block_end[block], to = end < last ? end : last;
      const double part = d.weight[row] * (w->clock[to] - w->clock[from]);
      slope[block] += part;
      add_row(w->information + block * n + blocks, &d, row, eta * part);
      whole += part;
      from = to;
    }
    add_row(slope + blocks, &d, row, whole);
    w->row_exposure[row] += eta * whole;
  }
  for (size_t a = 0; a < n; a++) {
    w->used[n_used] = a;
    w->packed[n_used] = slope[a];
    n_used += slope[a] != 0;
    slope[a] = 0;
  }
  return n_used;
}

/* Fills the upper triangle of the information. */
static void add_node(lane *w, int32_t node, frailty_sums *sums) {
  const double v = w->model->variance, exposure = node_exposure(w, node);
  const double gains = w->l->gains[node], shrink = 1 / (1 + v * exposure);
  const double eta = (1 + v * gains) * shrink;
  w->value -= v > 0 ? (1 / v + gains) * log1p(v * exposure) : exposure;
  sums->exposure[node] = exposure;
  sums->eta[node] = eta;
  if (!sums->score || exposure == 0) return;
  const size_t n_used = node_gradient(w, node, eta), *used = w->used;
  const double *slope = w->packed;
  for (size_t a = 0; a < n_used; a++) {
    const double missing = v * eta * shrink * slope[a];
    double *restrict row = w->information + used[a] * w->n;
    w->score[used[a]] -= eta * slope[a];
    for (size_t b = a; v > 0 && b < n_used; b++)
      row[used[b]] -= missing * slope[b];
    for (size_t b = 0; sums->spread && b < n_used; b++)
      sums->spread[node] +=
          slope[a] * slope[b] * w->model->vcov[used[a] * w->n + used[b]];
  }
}

static void add_lane(lane *w, frailty_sums *sums) {
  sums->value += w->value;
  if (!sums->score) return;
  const size_t n = w->n, blocks = (size_t)w->l->n_blocks;
  for (size_t b = 0; b < blocks; b++) w->information[b * n + b] -= w->score[b];
  for (int32_t r = 0; r < w->d->n_rows; r++)
    add_square(w->information + blocks * n + blocks, n, w->d, r,
               w->row_exposure[r]);
  add_scaled(sums->score, w->score, n, 1);
  for (size_t a = 0; a < n; a++)
    for (size_t b = a; b < n; b++)
      sums->information[b * n + a] = sums->information[a * n + b] +=
          w->information[a * n + b];
}

static void fill_clock(const lives *l, const frailty_model *model,
                       double *clock) {
  long double elapsed = 0;
  for (int32_t b = 0, t = 0; b < l->n_blocks; b++)
    for (; t < l->block_end[b]; t++) {
      elapsed += model->scale[b] * model->lambda[t];
      clock[t + 1] = (double)elapsed;
    }
}

pa_status fitness_sums(const lives *l, const design *d,
                       const frailty_model *model, int threads,
                       frailty_sums *sums) {
  const size_t n = (size_t)l->n_blocks + (size_t)d->n_columns;
  const size_t each = n * n + 3 * n + (size_t)d->n_rows + 8;
  double *clock = calloc((size_t)l->n_steps + 1, sizeof *clock);
  double *scratch = calloc(LANES * each, sizeof *scratch);
  size_t *used = calloc(LANES * (n + 8), sizeof *used);
  const bool has_room = clock && scratch && used;
  if (has_room) {
    fill_clock(l, model, clock);
    lane lanes[LANES];
    (void)threads;
    PA_OMP(omp parallel for num_threads(threads) if (threads > 1 && l->n_nodes > 20000))
    for (size_t k = 0; k < LANES; k++) {
      double *own = scratch + k * each;
      lane w = {l,
                d,
                model,
                clock,
                n,
                .score = own,
                .slope = own + n,
                .packed = own + 2 * n,
                .information = own + 3 * n,
                .row_exposure = own + 3 * n + n * n,
                .used = used + k * (n + 8)};
      /* Old nodes have most spells, so the lanes take turns. */
      for (int64_t start = (int64_t)k * 1024; start < l->n_nodes;
           start += (int64_t)LANES * 1024)
        for (int64_t v = start; v < start + 1024 && v < l->n_nodes; v++)
          add_node(&w, (int32_t)v, sums);
      lanes[k] = w;
    }
    for (size_t k = 0; k < LANES; k++) add_lane(lanes + k, sums);
  }
  free(clock);
  free(scratch);
  free(used);
  return has_room ? PA_OK : PA_NO_MEMORY;
}

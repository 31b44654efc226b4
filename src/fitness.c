/* See fitness.h. */
#include "fitness.h"
#include <stdlib.h>
#include <string.h>

void fitness_lives(const timeline *t, int32_t *node_end, int32_t *row,
                   int32_t *from) {
  for (int32_t i = 0; i < t->change_end[t->n_steps - 1]; i++)
    node_end[t->node[i]]++;
  /* Each entry starts as the node's first place, and ends past its last. */
  for (int32_t v = 0, before = 0; v < t->n_nodes; v++) {
    const int32_t n_changes = node_end[v];
    node_end[v] = before;
    before += n_changes;
  }
  for (int32_t step = 0, i = 0; step <= t->n_steps; step++)
    for (; i < (step ? t->change_end[step - 1] : t->opening); i++) {
      const int32_t at = node_end[t->node[i]]++;
      row[at] = t->joined[i];
      from[at] = step;
    }
}

/* A sum that keeps its rounding errors (Knuth's two-sum). It loses no digits
 * when a hub that dwarfs the other nodes is added, and later taken away. */
typedef struct {
  double sum, error;
} exact_sum;

HOT void add_exactly(exact_sum *self, double x) {
  const double sum = self->sum + x, added = sum - self->sum;
  self->error += (self->sum - (sum - added)) + (x - added);
  self->sum = sum;
}

double fitness_rates(const timeline *t, const double *weight, double *lambda) {
  const int32_t n_changes = t->change_end[t->n_steps - 1];
  exact_sum total = {0, 0};
  log_sum logs = {0, 1};
  for (int32_t step = 0, i = 0; step < t->n_steps; step++) {
    if (t->weight[step] == 0) continue;
    const int32_t due = step ? t->change_end[step - 1] : t->opening;
    for (; i < due; i++) {
      if (i < n_changes - 32) PREFETCH(t->fitness + t->node[i + 32]);
      const double eta = t->fitness[t->node[i]];
      add_exactly(&total, -eta * weight[t->left[i]]);
      add_exactly(&total, eta * weight[t->joined[i]]);
    }
    lambda[step] = t->weight[step] / (total.sum + total.error);
    add_log(&logs, t->weight[step], total.sum + total.error);
  }
  return finish_logs(&logs);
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
  double *slopes;        /* for each node of a batch, the gradient of its L */
  double missing[BATCH]; /* and the second derivative of f in L */
} lane;

static inline int32_t first_change(const lives *l, int32_t node) {
  return node ? l->node_end[node - 1] : 0;
}

static inline double node_exposure(const lane *w, int32_t node) {
  const lives *l = w->l;
  const int32_t n_changes = l->node_end[l->n_nodes - 1];
  double sum = 0;
  for (int32_t i = first_change(l, node); i < l->node_end[node] - 1; i++) {
    /* A long clock outgrows the cache, and spells end all over it. */
    if (i < n_changes - 32) PREFETCH(w->clock + l->from[i + 32]);
    sum += w->d->weight[l->row[i]] *
           (w->clock[l->from[i + 1]] - w->clock[l->from[i]]);
  }
  return sum;
}

/* For the part of a spell that lies in one block, and lasts `elapsed`. */
HOT void add_stretch(const lane *w, const design *d, int32_t row, size_t block,
                     double elapsed, double eta, double *restrict slope) {
  const size_t blocks = (size_t)w->l->n_blocks;
  const size_t first = (size_t)row * (size_t)d->width;
  const double exposure = d->weight[row] * elapsed;
  double *restrict with_block = w->information + block * w->n + blocks;
  slope[block] += exposure;
  w->row_exposure[row] += eta * exposure;
  for (size_t e = first; e < first + (size_t)d->width; e++) {
    const double part = exposure * d->value[e];
    slope[blocks + (size_t)d->column[e]] += part;
    with_block[d->column[e]] += eta * part;
  }
}

/* Fills `slope`, and adds L's second derivatives, times `eta`, to the lane's
 * sums. */
static void node_gradient(const lane *w, int32_t node, double eta,
                          double *slope) {
  const lives l = *w->l;
  const design d = *w->d;
  const double *clock = w->clock;
  size_t block = 0;
  for (int32_t i = first_change(&l, node); i < l.node_end[node] - 1; i++) {
    const int32_t row = l.row[i], to = l.from[i + 1];
    if (i < l.node_end[l.n_nodes - 1] - 12) {
      const size_t ahead = (size_t)l.row[i + 12];
      PREFETCH(d.column + ahead * (size_t)d.width);
      PREFETCH(d.value + ahead * (size_t)d.width);
      PREFETCH(w->row_exposure + ahead);
    }
    if (row == 0) continue;
    int32_t from = l.from[i];
    for (; l.block_end[block] < to; block++) {
      const int32_t end = l.block_end[block];
      if (end <= from) continue;
      add_stretch(w, &d, row, block, clock[end] - clock[from], eta, slope);
      from = end;
    }
    add_stretch(w, &d, row, block, clock[to] - clock[from], eta, slope);
  }
}

static double variance_of_sum(const double *slope, const double *vcov,
                              size_t n) {
  double sum = 0;
  for (size_t a = 0; a < n; a++) {
    if (slope[a] == 0) continue;
    double with_rest = slope[a] * vcov[a * n + a] / 2;
    PA_OMP(omp simd reduction(+ : with_rest))
    for (size_t b = a + 1; b < n; b++) with_rest += slope[b] * vcov[a * n + b];
    sum += 2 * slope[a] * with_rest;
  }
  return sum;
}

/* The node takes the given `place` in its batch. */
static void add_node(lane *w, int32_t node, size_t place, frailty_sums *sums) {
  const double v = w->model->variance, exposure = node_exposure(w, node);
  const double gains = w->l->gains[node], shrink = 1 / (1 + v * exposure);
  const double eta = (1 + v * gains) * shrink;
  w->value -= v > 0 ? (1 / v + gains) * log1p(v * exposure) : exposure;
  sums->exposure[node] = exposure;
  sums->eta[node] = eta;
  if (!(sums->score || sums->spread) || exposure == 0) return;
  double *slope = w->slopes + place * w->n;
  node_gradient(w, node, eta, slope);
  add_scaled(w->score, slope, w->n, -eta);
  w->missing[place] = v * eta * shrink;
  if (sums->spread)
    sums->spread[node] = variance_of_sum(slope, w->model->vcov, w->n);
}

/* Old nodes have most spells, so the lanes take turns at runs of nodes. */
static void run_lane(lane *w, int64_t k, frailty_sums *sums) {
  enum { RUN = 16 * BATCH };
  const int64_t n_nodes = w->l->n_nodes;
  for (int64_t run = k * RUN; run < n_nodes; run += (int64_t)LANES * RUN)
    for (int64_t first = run; first < run + RUN; first += BATCH) {
      for (int64_t v = first; v < first + BATCH && v < n_nodes; v++)
        add_node(w, (int32_t)v, (size_t)(v - first), sums);
      /* This is what the unknown fitnesses cost. */
      if (sums->information)
        subtract_squares(w->information, w->n, w->slopes, w->missing);
      if (sums->score || sums->spread)
        memset(w->slopes, 0, BATCH * w->n * sizeof *w->slopes);
    }
}

/* Adds up the lanes' derivatives, and completes the information. */
static void add_derivatives(lane *lanes, frailty_sums *sums) {
  const design *d = lanes->d;
  const size_t n = lanes->n, blocks = (size_t)lanes->l->n_blocks;
  double *information = sums->information;
  for (size_t k = 1; k < LANES; k++)
    add_scaled(lanes->row_exposure, lanes[k].row_exposure, (size_t)d->n_rows,
               1);
  for (int32_t r = 0; r < d->n_rows; r++)
    add_square(information + blocks * n + blocks, n, d, r,
               lanes->row_exposure[r]);
  for (size_t j = blocks; j < n; j++)
    sums->second[j - blocks] = information[j * n + j];
  for (size_t k = 0; k < LANES; k++) {
    add_scaled(sums->score, lanes[k].score, n, 1);
    add_scaled(information, lanes[k].information, n * n, 1);
  }
  for (size_t b = 0; b < blocks; b++) information[b * n + b] -= sums->score[b];
  for (size_t a = 0; a < n; a++)
    for (size_t b = a + 1; b < n; b++)
      information[b * n + a] = information[a * n + b];
}

static void fill_clock(const lives *l, const frailty_model *model,
                       double *clock) {
  exact_sum elapsed = {0, 0};
  clock[0] = 0;
  for (int32_t b = 0, t = 0; b < l->n_blocks; b++)
    for (; t < l->block_end[b]; t++) {
      add_exactly(&elapsed, model->scale[b] * model->lambda[t]);
      clock[t + 1] = elapsed.sum + elapsed.error;
    }
}

pa_status fitness_sums(const lives *l, const design *d,
                       const frailty_model *model, int threads,
                       frailty_sums *sums) {
  const size_t n = (size_t)l->n_blocks + (size_t)d->n_columns;
  /* Only derivatives need a sum for each row. The last 8 keep two lanes from
   * writing to one line of the cache. */
  const size_t n_rows = sums->score || sums->spread ? (size_t)d->n_rows : 0;
  const size_t each = (1 + BATCH + n) * n + n_rows + 8;
  double *clock = malloc(((size_t)l->n_steps + 1) * sizeof *clock);
  double *scratch = calloc(LANES * each, sizeof *scratch);
  const bool has_room = clock && scratch;
  if (has_room) {
    fill_clock(l, model, clock);
    lane lanes[LANES];
    (void)threads;
    PA_OMP(omp parallel for num_threads(threads) if (threads > 1 && l->node_end[l->n_nodes - 1] > 100000))
    for (size_t k = 0; k < LANES; k++) {
      lane w = {.l = l, .d = d, .model = model, .clock = clock, .n = n};
      w.score = scratch + k * each;
      w.slopes = w.score + n;
      w.information = w.slopes + BATCH * n;
      w.row_exposure = w.information + n * n;
      run_lane(&w, (int64_t)k, sums);
      lanes[k] = w;
    }
    for (size_t k = 0; k < LANES; k++) sums->value += lanes[k].value;
    if (sums->score) add_derivatives(lanes, sums);
  }
  free(clock);
  free(scratch);
  return has_room ? PA_OK : PA_NO_MEMORY;
}

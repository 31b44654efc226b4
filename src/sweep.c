/* See sweep.h. Nothing loops over the nodes or the rows at every step. Instead
 * `clock` sums m / H, and whatever changes by some amount is debited that
 * amount times the clock. Crediting what is left at the end gives its integral.
 *
 * A long history is cut into stretches of steps, one for each lane. A lane
 * skips to the start of its stretch, which costs far less than scoring the way
 * there.
 */
#include "sweep-state.h"
#include <string.h>

/* The sums restart once H has changed by this factor, which keeps their digits
 * where a hub comes to dwarf the other nodes, or leaves. */
static const double RESTART_RATIO = 4096;

static inline int32_t changes_before(const timeline *t, int32_t step) {
  return step ? t->change_end[step - 1] : t->opening;
}

static inline int32_t row_joined(const timeline *t, int32_t change) {
  return t->joined ? t->joined[change] : t->left[change] + 1;
}

/* For a node that leaves one row and joins another. Row 0 has no weight. */
static void credit_change(const sweeper *s, int32_t node, int32_t left,
                          int32_t joined) {
  double *residual = residual_of(s, node);
  if (!residual) return;
  const pool *all = s->pools;
  const double lost = s->d->weight[left], won = s->d->weight[joined];
  add_row(residual, s->d, left, -lost * all->clock);
  add_row(residual, s->d, joined, won * all->clock);
  add_scaled(residual, all->drift, s->p, lost - won);
  if (s->n_pools > 1) credit_groups(s, residual, left, joined);
}

HOT void add_pending(sweeper *s, int32_t row, double mass) {
  const design *d = s->d;
  const double w = mass * d->weight[row];
  if (w == 0) return;
  /* Only the information without pair terms needs to see each change. */
  if (s->pairs || !s->out.information) {
    add_row(s->pools->sum, d, row, w);
    return;
  }
  const size_t first = (size_t)row * (size_t)d->width;
  int32_t n_touched = s->n_touched;
  for (size_t e = first; e < first + (size_t)d->width; e++) {
    const int32_t j = d->column[e];
    s->pending[j] += w * d->value[e];
    s->touched[n_touched] = j;
    n_touched += !s->is_touched[j];
    s->is_touched[j] = true;
  }
  s->n_touched = n_touched;
}

/* Whether two rows add the same to the sum of w x. */
HOT bool are_alike(const design *d, int32_t a, int32_t b) {
  return d->width == 1 && d->column[a] == d->column[b] &&
         d->weight[a] == d->weight[b] && d->value[a] == d->value[b];
}

HOT void prefetch_row(const sweeper *s, int32_t row) {
  PREFETCH(s->rows + row);
  PREFETCH(s->d->weight + row);
  if (!s->wants_mean) return;
  PREFETCH(s->d->column + (ptrdiff_t)row * s->d->width);
  PREFETCH(s->d->value + (ptrdiff_t)row * s->d->width);
}

HOT void prefetch_node(const sweeper *s, ptrdiff_t node) {
  PREFETCH(s->near.weight + node);
  PREFETCH(s->near.owed_weight + node);
  if (!s->wants_mean) return;
  PREFETCH(s->near.owed_terms + node * (ptrdiff_t)s->n_terms);
  PREFETCH(s->near.column + node * s->d->width);
  PREFETCH(s->near.value + node * s->d->width);
}

HOT void make_changes(sweeper *s, int32_t first, int32_t last) {
  const timeline t = *s->t;
  const double *weight = s->d->weight, clock = s->pools->clock;
  /* Many rows outgrow the cache, so those to come are fetched early. */
  const int32_t ahead = 12;
  const int32_t last_fetched =
      s->d->n_rows > 4096 ? t.change_end[t.n_steps - 1] - ahead : 0;
  account *rows = s->rows;
  double added = 0;
  for (int32_t i = first; i < last; i++) {
    if (i < last_fetched) {
      prefetch_row(s, t.left[i + ahead]);
      prefetch_row(s, row_joined(&t, i + ahead));
      if (s->pairs) prefetch_node(s, t.node[i + ahead]);
    }
    const int32_t left = t.left[i], joined = row_joined(&t, i);
    const double mass = t.fitness ? t.fitness[t.node[i]] : 1;
    rows[left].mass -= mass;
    rows[left].exposure += mass * clock;
    rows[joined].mass += mass;
    rows[joined].exposure -= mass * clock;
    added += mass * (weight[joined] - weight[left]);
    if (s->wants_mean && !are_alike(s->d, left, joined)) {
      add_pending(s, left, -mass);
      add_pending(s, joined, mass);
    }
    if (!s->row_of) continue;
    s->row_of[t.node[i]] = joined;
    if (s->out.residual) credit_change(s, t.node[i], left, joined);
    if (s->pairs) move_near_node(s, t.node[i], left, joined);
    if (s->n_pools == 1) continue;
    add_to_groups(s, left, -mass);
    add_to_groups(s, joined, mass);
  }
  s->pools->total += added;
}

/* Without pair terms, the squared means are summed by parts too, on the clock
 * `squares`. Only the lower triangle is filled, which is short for the first
 * columns: those of the low degrees, which change most often. */
HOT void change_sum(sweeper *s, size_t j, double by) {
  double *sum = s->pools->sum;
  const double *debit = s->debit, squares = s->squares;
  if (s->out.diagonal) {
    s->out.information[j] += by * (debit[j] + sum[j] * squares);
  } else {
    double *restrict row = s->out.information + j * s->p;
    PA_OMP(omp simd)
    for (size_t k = 0; k <= j; k++)
      row[k] += by * (debit[k] + sum[k] * squares);
  }
  s->debit[j] -= by * squares;
  sum[j] += by;
}

HOT void apply_pending(sweeper *s) {
  while (s->n_touched > 0) {
    const size_t j = (size_t)s->touched[--s->n_touched];
    if (s->pending[j] != 0) change_sum(s, j, s->pending[j]);
    s->pending[j] = 0;
    s->is_touched[j] = false;
  }
}

/* Credits what is left to every sum that has been debited. */
static void close_accounts(sweeper *s) {
  apply_pending(s);
  for (size_t j = 0; s->out.information && !s->pairs && j < s->p; j++)
    change_sum(s, j, -s->pools->sum[j]);
  for (int32_t v = s->out.first; s->out.residual && v < s->out.last; v++)
    if (s->row_of[v]) credit_change(s, v, s->row_of[v], 0);
  for (int32_t r = 0; r < s->d->n_rows; r++) {
    s->rows[r].exposure += s->rows[r].mass * s->pools->clock;
    if (s->n_pools > 1) add_to_groups(s, r, -s->rows[r].mass);
  }
}

/* Sets the clocks to 0, and builds the sums afresh from the rows. */
static void open_accounts(sweeper *s) {
  for (size_t g = 0; g < s->n_pools; g++) {
    s->pools[g].total = s->pools[g].clock = 0;
    memset(s->pools[g].sum, 0, 2 * s->p * sizeof(double));
  }
  s->squares = 0;
  memset(s->debit, 0, s->p * sizeof *s->debit);
  for (int32_t r = 0; r < s->d->n_rows; r++) {
    const double mass = s->rows[r].mass;
    /* Fitnesses that came and went leave a rounding error. */
    if (fabs(mass) <= 1e-9) {
      s->rows[r].mass = 0;
      continue;
    }
    s->pools->total += mass * s->d->weight[r];
    if (s->wants_mean) add_pending(s, r, mass);
    if (s->n_pools > 1) add_to_groups(s, r, mass);
  }
}

/* Puts every node where it is at the start of `step`. */
static void skip_to(sweeper *s, int32_t step) {
  const timeline t = *s->t;
  const int32_t n_changes = changes_before(&t, step);
  for (int32_t i = 0; i < n_changes; i++) {
    const double mass = t.fitness ? t.fitness[t.node[i]] : 1;
    s->rows[t.left[i]].mass -= mass;
    s->rows[row_joined(&t, i)].mass += mass;
    if (s->row_of) s->row_of[t.node[i]] = row_joined(&t, i);
  }
  for (int32_t v = 0; s->pairs && v < t.n_nodes; v++)
    if (s->row_of[v]) move_near_node(s, v, 0, s->row_of[v]);
  open_accounts(s);
}

/* `event` counts the events of the steps before. Returns H. */
HOT double score_step(sweeper *s, int32_t step, int32_t event) {
  apply_pending(s);
  const int32_t m = s->t->weight[step];
  /* The mean of x is `scale` times `sum`. */
  const double *sum = s->pools->sum;
  const double total = s->pairs ? score_pairs(s, step, &sum) : s->pools->total;
  const double inverse = 1 / total, share = m * inverse;
  const double scale = s->pairs ? 1 : inverse;
  s->pools->clock += share;
  s->squares += share * inverse;
  if (s->out.share) s->out.share[step] = share;
  if (!s->out.residual) return total;

  add_scaled(s->pools->drift, sum, s->p, share * scale);
  for (int32_t i = event; i < event + m; i++) {
    double *residual = residual_of(s, s->out.gainer[i]);
    if (!residual) continue;
    add_row(residual, s->d, s->row_of[s->out.gainer[i]], 1);
    add_scaled(residual, sum, s->p, -scale);
    if (s->pairs)
      add_scaled(residual + s->n_columns,
                 s->pairs->value +
                     s->n_terms * (size_t)s->pairs->gain_pattern[i],
                 s->n_terms, 1);
  }
  return total;
}

/* Scores the steps from `first` to before `last`. */
static void run(sweeper *s, int32_t first, int32_t last) {
  const timeline *t = s->t;
  int32_t event = 0;
  for (int32_t step = 0; step < first; step++) event += t->weight[step];
  skip_to(s, first);
  log_sum logs = {0, 1};
  double low = INFINITY, high = 0;
  /* A restart visits every row, so their number is capped. Together they cost
   * no more than a few passes over the changes. */
  double restarts = 100 + 10.0 * changes_before(t, last) /
                              (s->d->n_rows + s->out.last - s->out.first);
  for (int32_t step = first; step < last; step++) {
    if (step > first)
      make_changes(s, changes_before(t, step - 1), changes_before(t, step));
    if (s->pools->total > high) high = s->pools->total;
    if (t->weight[step] == 0) continue;
    if (s->pools->total < low) low = s->pools->total;
    if (high > RESTART_RATIO * low && restarts-- > 0) {
      close_accounts(s);
      open_accounts(s);
      low = high = s->pools->total;
    }
    add_log(&logs, t->weight[step], score_step(s, step, event));
    event += t->weight[step];
  }
  close_accounts(s);
  s->out.log_total = finish_logs(&logs);
}

/* Adds the rows' exposures to the sums, and completes the information. */
static void add_moments(sweeper *s) {
  const design *d = s->d;
  double *matrix = s->out.diagonal ? NULL : s->out.information;
  /* So far, each product is on one side of the diagonal only. */
  for (size_t j = 0; matrix && j < s->p; j++)
    for (size_t k = 0; k < j; k++) {
      matrix[j * s->p + k] += matrix[k * s->p + j];
      matrix[k * s->p + j] = matrix[j * s->p + k];
    }
  for (int32_t r = 0; r < d->n_rows; r++) {
    if (s->rows[r].exposure == 0) continue;
    const double exposure = d->weight[r] * s->rows[r].exposure;
    if (matrix) add_square(matrix, s->p, d, r, exposure);
    const size_t first = (size_t)r * (size_t)d->width;
    for (size_t e = first; e < first + (size_t)d->width; e++) {
      const double part = exposure * d->value[e];
      s->out.expected[d->column[e]] += part;
      s->out.second[d->column[e]] += part * d->value[e];
      if (s->out.diagonal)
        s->out.information[d->column[e]] += part * d->value[e];
    }
  }
}

static void prepare(sweeper *s) {
  s->n_columns = (size_t)s->d->n_columns;
  s->n_terms = count_pair_terms(s->pairs);
  s->p = s->n_columns + s->n_terms;
  s->n_pools = 1 + (s->pairs ? (size_t)s->pairs->n_groups : 0);
  s->wants_mean = s->out.information || s->out.residual;
  s->rows = take(s, (size_t)s->d->n_rows, sizeof *s->rows);
  s->pools = take(s, s->n_pools, sizeof *s->pools);
  double *sums = take(s, 2 * s->n_pools * s->p, sizeof *sums);
  s->debit = take(s, s->p, sizeof *s->debit);
  s->pending = take(s, s->p, sizeof *s->pending);
  s->touched = take(s, s->p, sizeof *s->touched);
  s->is_touched = take(s, s->p, sizeof *s->is_touched);
  if (s->pairs || s->out.residual)
    s->row_of = take(s, (size_t)s->t->n_nodes, sizeof *s->row_of);
  if (s->pairs) prepare_pairs(s);
  if (s->failed) return;
  for (size_t g = 0; g < s->n_pools; g++)
    s->pools[g] = (pool){0, 0, sums + 2 * g * s->p, sums + (2 * g + 1) * s->p};
}

/* Adds the sums of the steps from `first` to before `last`. */
static pa_status sweep_stretch(const timeline *t, const design *d,
                               const pair_terms *pairs, int32_t first,
                               int32_t last, sweep_sums *sums) {
  if (first == last) return PA_OK;
  sweeper s = {.t = t, .d = d, .pairs = pairs, .out = *sums};
  prepare(&s);
  if (!s.failed) {
    run(&s, first, last);
    if (pairs) finish_pairs(&s);
    add_moments(&s);
    sums->log_total = s.out.log_total;
  }
  for (int b = 0; b < s.n_blocks; b++) free(s.blocks[b]);
  return s.failed ? PA_NO_MEMORY : PA_OK;
}

/* Roughly the cost of the steps before this one, in visits to near nodes. */
static double work_before(const timeline *t, const pair_terms *pairs,
                          int32_t step) {
  const double near = pairs && step > 0 ? pairs->near_end[step - 1] : 0;
  return near + 6.0 * changes_before(t, step) + 20.0 * step;
}

/* Fills `bounds` with the first step of each lane, and the end of the last.
 * Steps without weight at either end are left out. */
static void share_steps(const timeline *t, const pair_terms *pairs,
                        int32_t n_lanes, int32_t *bounds) {
  int32_t step = 0, end = t->n_steps;
  while (end > 0 && t->weight[end - 1] == 0) end--;
  while (step < end && t->weight[step] == 0) step++;
  const double start = work_before(t, pairs, step);
  const double each = (work_before(t, pairs, end) - start) / n_lanes;
  for (int32_t k = 0; k < n_lanes; k++) {
    while (step < end && work_before(t, pairs, step) < start + k * each) step++;
    bounds[k] = step;
  }
  bounds[n_lanes] = end;
}

pa_status sweep(const timeline *t, const design *d, const pair_terms *pairs,
                int threads, sweep_sums *sums) {
  const size_t p = (size_t)d->n_columns + count_pair_terms(pairs);
  const size_t n_information =
      !sums->information ? 0 : (sums->diagonal ? p : p * p);
  const size_t n_residuals = p * (size_t)(sums->last - sums->first);
  /* Lanes pay where scoring costs much more than skipping. Each needs its own
   * sums, which must not be too large. */
  const bool is_costly = pairs || (d->width > 1 && sums->information);
  const bool is_split = is_costly && n_residuals < 3000000 &&
                        work_before(t, pairs, t->n_steps) > 1e6;
  const int32_t n_lanes = is_split ? LANES : 1;
  int32_t bounds[LANES + 1];
  share_steps(t, pairs, n_lanes, bounds);
  if (!is_split) return sweep_stretch(t, d, pairs, bounds[0], bounds[1], sums);

  /* The last 8 keep two lanes from writing to one line of the cache. */
  const size_t each = 2 * p + n_information + n_residuals + 8;
  double *room = calloc(LANES * each, sizeof *room);
  if (!room) return PA_NO_MEMORY;
  sweep_sums lanes[LANES];
  pa_status status[LANES];
  (void)threads;
  PA_OMP(omp parallel for num_threads(threads) schedule(dynamic) if (threads > 1))
  for (size_t k = 0; k < LANES; k++) {
    sweep_sums *lane = lanes + k;
    *lane = *sums;
    lane->expected = room + k * each;
    lane->second = lane->expected + p;
    if (sums->information) lane->information = lane->second + p;
    if (sums->residual) lane->residual = lane->second + p + n_information;
    status[k] = sweep_stretch(t, d, pairs, bounds[k], bounds[k + 1], lane);
  }
  bool failed = false;
  for (size_t k = 0; k < LANES; k++) {
    failed |= status[k] != PA_OK;
    sums->log_total += lanes[k].log_total;
    add_scaled(sums->expected, lanes[k].expected, p, 1);
    add_scaled(sums->second, lanes[k].second, p, 1);
    add_scaled(sums->information, lanes[k].information, n_information, 1);
    add_scaled(sums->residual, lanes[k].residual, n_residuals, 1);
  }
  free(room);
  return failed ? PA_NO_MEMORY : PA_OK;
}

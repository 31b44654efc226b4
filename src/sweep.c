/* See sweep.h. Nothing loops over the nodes or the rows at every step. Instead
 * `clock` sums m / H, and whatever changes by some amount is debited that
 * amount times the clock. Crediting what is left at the end gives its integral.
 */
#include "sweep.h"
#include <stdlib.h>
#include <string.h>

/* The sums restart once H has changed by this factor, which keeps their digits
 * where a hub comes to dwarf the other nodes, or leaves. */
static const double RESTART_RATIO = 4096;

typedef struct {
  double mass; /* the nodes in the row, each times its fitness */
  double exposure;
} account;

/* Running sums over all nodes, or over one group. */
typedef struct {
  double total, clock; /* of w, and of m / H */
  double *sum;         /* of w x */
  double *drift;       /* of m / H times the mean of x */
} pool;

typedef struct {
  const timeline *t;
  const design *d;
  const pair_terms *pairs;
  sweep_sums out;
  size_t p, own;  /* all columns, and those of the design */
  size_t n_terms; /* of pairs */
  int32_t n_sets; /* of columns to match on, with the empty one */
  account *rows;
  pool *pools; /* all nodes, and then each group */
  size_t n_pools;
  double squares, *debit; /* sum of m / H^2, and its debits for `sum` */
  /* What the changes since the last step add to the first pool's `sum`. */
  double *pending;
  int32_t *touched, n_touched;
  int32_t n_changes; /* in the whole timeline */
  bool *is_touched;
  int32_t *row_of; /* per node */
  /* For pair terms. A pattern's `extra` is what it adds to w, and to w times
   * each term, beyond what the pools hold. For a set of columns, it is the
   * multiple of that set's group. */
  double *extra, *row_extra, *pattern_exposure, *mean;
  void *blocks[16];
  int n_blocks;
  bool wants_mean, follows_x, failed;
} sweeper;

static void *take(sweeper *s, size_t n, size_t size) {
  void *block = s->blocks[s->n_blocks++] = calloc(n + 1, size);
  if (!block) s->failed = true;
  return block;
}

/* The groups of a class, by set of columns. */
HOT const int32_t *groups_of(const sweeper *s, int32_t class_id) {
  return s->pairs->class_group + (ptrdiff_t)s->n_sets * class_id;
}

HOT const double *extra_of(const sweeper *s, int32_t pattern) {
  return s->extra + (1 + s->n_terms) * (size_t)pattern;
}

HOT double *row_extra_of(const sweeper *s, int32_t row) {
  return s->row_extra + (1 + s->n_terms) * (size_t)row;
}

HOT const double *values_of(const sweeper *s, int32_t pattern) {
  return s->pairs->value + s->n_terms * (size_t)pattern;
}

static inline double *residual_of(const sweeper *s, int32_t node) {
  if (!s->out.residual || node < s->out.first || node >= s->out.last)
    return NULL;
  return s->out.residual + (size_t)(node - s->out.first) * s->p;
}

/* residual += amount * (x * clock - drift), where x is the row's and `extra`
 * is a pattern's. */
static inline void credit(const sweeper *s, double *residual, int32_t row,
                          const double *extra, double amount, double clock,
                          const double *drift) {
  const double scaled = amount * extra[0];
  add_row(residual, s->d, row, scaled * clock);
  add_scaled(residual, drift, s->p, -scaled);
  add_scaled(residual + s->own, extra + 1, s->n_terms, amount * clock);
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
  if (s->n_pools == 1) return;
  const int32_t *groups =
      groups_of(s, s->pairs->row_class[left ? left : joined]);
  for (int32_t set = 1; set < s->n_sets; set++) {
    if (!groups[set]) continue;
    const pool *group = all + groups[set];
    const double *extra = extra_of(s, set);
    credit(s, residual, left, extra, -lost, group->clock, group->drift);
    credit(s, residual, joined, extra, won, group->clock, group->drift);
  }
}

static void add_to_groups(sweeper *s, int32_t row, double mass) {
  const double w = mass * s->d->weight[row];
  if (w == 0) return;
  const int32_t *groups = groups_of(s, s->pairs->row_class[row]);
  for (int32_t set = 1; set < s->n_sets; set++) {
    if (!groups[set]) continue;
    pool *group = s->pools + groups[set];
    add_scaled(row_extra_of(s, row), extra_of(s, set), 1 + s->n_terms,
               -mass * group->clock);
    group->total += w;
    add_row(group->sum, s->d, row, w);
  }
}

HOT void add_to_sums(sweeper *s, int32_t row, double mass) {
  const design *d = s->d;
  const double w = mass * d->weight[row];
  if (w == 0) return;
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
  if (s->n_pools > 1) add_to_groups(s, row, mass);
}

static void add_mass(sweeper *s, int32_t row, double mass) {
  s->rows[row].mass += mass;
  s->rows[row].exposure -= mass * s->pools->clock;
  s->pools->total += mass * s->d->weight[row];
  if (s->follows_x) add_to_sums(s, row, mass);
}

/* Whether two rows differ in nothing that the pools hold. */
HOT bool are_alike(const sweeper *s, int32_t a, int32_t b) {
  const design *d = s->d;
  return d->width == 1 && d->column[a] == d->column[b] &&
         d->weight[a] == d->weight[b] && d->value[a] == d->value[b] &&
         s->n_pools == 1;
}

HOT void make_changes(sweeper *s, int32_t first, int32_t last) {
  const timeline t = *s->t;
  const double *weight = s->d->weight, clock = s->pools->clock;
  account *rows = s->rows;
  double added = 0;
  for (int32_t i = first; i < last; i++) {
    const int32_t left = t.left[i], joined = t.joined ? t.joined[i] : left + 1;
    if (t.fitness && i < s->n_changes - 32)
      PREFETCH(t.fitness + t.node[i + 32]);
    const double mass = t.fitness ? t.fitness[t.node[i]] : 1;
    rows[left].mass -= mass;
    rows[left].exposure += mass * clock;
    rows[joined].mass += mass;
    rows[joined].exposure -= mass * clock;
    added += mass * (weight[joined] - weight[left]);
    if (!s->follows_x) continue;
    if (!are_alike(s, left, joined)) {
      add_to_sums(s, left, -mass);
      add_to_sums(s, joined, mass);
    }
    if (!s->row_of) continue;
    s->row_of[t.node[i]] = joined;
    if (s->out.residual) credit_change(s, t.node[i], left, joined);
  }
  s->pools->total += added;
}

/* Without pair terms, the squared means are summed by parts too, on the clock
 * `squares`. Only the lower triangle is filled, which is short for the first
 * columns: those of the low degrees, which change most often. */
HOT void change_sum(sweeper *s, size_t j, double by) {
  double *sum = s->pools->sum;
  if (s->out.information && !s->pairs) {
    const double *debit = s->debit, squares = s->squares;
    double *row = s->out.information + (s->out.diagonal ? 0 : j * s->p);
    for (size_t k = s->out.diagonal ? j : 0; k <= j; k++)
      row[k] += by * (debit[k] + sum[k] * squares);
    s->debit[j] -= by * squares;
  }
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

/* Credits all that is open, and builds the sums afresh from the rows. */
static void restart(sweeper *s) {
  apply_pending(s);
  for (size_t j = 0; j < s->own; j++) change_sum(s, j, -s->pools->sum[j]);
  for (int32_t v = s->out.first; s->out.residual && v < s->out.last; v++)
    credit_change(s, v, s->row_of[v], 0);
  for (int32_t r = 0; r < s->d->n_rows; r++) {
    s->rows[r].exposure += s->rows[r].mass * s->pools->clock;
    if (s->n_pools > 1) add_to_groups(s, r, -s->rows[r].mass);
  }
  for (size_t g = 0; g < s->n_pools; g++) {
    s->pools[g].total = s->pools[g].clock = 0;
    memset(s->pools[g].sum, 0, 2 * s->p * sizeof(double));
  }
  s->squares = 0;
  memset(s->debit, 0, s->p * sizeof *s->debit);
  for (int32_t r = 0; r < s->d->n_rows; r++) {
    const double mass = s->rows[r].mass;
    s->rows[r].mass = 0;
    /* Fitnesses that came and went leave a rounding error. */
    if (fabs(mass) > 1e-9) add_mass(s, r, mass);
  }
}

/* The groups of the step's sender, or NULL if there are no groups. */
HOT const int32_t *sender_groups(const sweeper *s, int32_t step) {
  return s->n_pools > 1 ? groups_of(s, s->pairs->sender_class[step]) : NULL;
}

/* The pattern of near node `i`, which is in `row`. `groups` are the sender's.
 */
HOT int32_t pattern_at(const sweeper *s, int32_t i, int32_t row,
                       const int32_t *groups, size_t n_terms) {
  const int n_matches = (int)n_terms - NEAR_TERMS;
  int32_t pattern = s->pairs->near_pattern[i] << (n_matches - 1);
  if (!groups) return pattern;
  const int32_t *others = groups_of(s, s->pairs->row_class[row]);
  for (int32_t bit = 1; bit < 1 << n_matches; bit *= 2)
    if (groups[bit] && groups[bit] == others[bit]) pattern |= bit;
  return pattern;
}

/* Returns the step's H, and leaves the sum of w x in `mean`. */
HOT double weigh_pairs(sweeper *s, int32_t step, size_t n_terms) {
  const pair_terms *pairs = s->pairs;
  const int32_t *groups = sender_groups(s, step);
  double added[1 + MAX_MATCHES + NEAR_TERMS] = {0};
  memcpy(s->mean, s->pools->sum, s->p * sizeof *s->mean);
  for (int32_t set = 1; groups && set < s->n_sets; set++) {
    if (!groups[set]) continue;
    const pool *group = s->pools + groups[set];
    add_scaled(s->mean, group->sum, s->own, extra_of(s, set)[0]);
    add_scaled(added, extra_of(s, set), 1 + n_terms, group->total);
  }
  const design d = *s->d;
  const int32_t last = pairs->near_end[step];
  const bool wants_mean = s->wants_mean;
  double total = 0;
  for (int32_t i = step ? pairs->near_end[step - 1] : 0; i < last; i++) {
    const int32_t row = s->row_of[pairs->near_node[i]];
    const int32_t pattern = pattern_at(s, i, row, groups, n_terms);
    const double w = d.weight[row];
    const double *extra = s->extra + (1 + n_terms) * (size_t)pattern;
    total += w * extra[0];
    if (!wants_mean) continue;
    add_scaled(added + 1, extra + 1, n_terms, w);
    add_row(s->mean, &d, row, w * extra[0]);
  }
  memcpy(s->mean + s->own, added + 1, n_terms * sizeof *added);
  return s->pools->total + added[0] + total;
}

HOT void expose_pairs(sweeper *s, int32_t step, double share, size_t n_terms) {
  const pair_terms *pairs = s->pairs;
  const int32_t *groups = sender_groups(s, step);
  for (size_t j = 0; j < s->p; j++) s->mean[j] *= share;
  for (int32_t set = 1; groups && set < s->n_sets; set++) {
    if (!groups[set]) continue;
    pool *group = s->pools + groups[set];
    group->clock += share;
    add_scaled(group->drift, s->mean, s->p, share);
    s->pattern_exposure[set] += share * group->total;
  }
  const int32_t last = pairs->near_end[step];
  const bool wants_mean = s->wants_mean;
  for (int32_t i = step ? pairs->near_end[step - 1] : 0; i < last; i++) {
    const int32_t row = s->row_of[pairs->near_node[i]];
    const int32_t pattern = pattern_at(s, i, row, groups, n_terms);
    const double *extra = s->extra + (1 + n_terms) * (size_t)pattern;
    const double exposure = share * s->d->weight[row];
    double *sums = s->row_extra + (1 + n_terms) * (size_t)row;
    sums[0] += share * extra[0];
    s->pattern_exposure[pattern] += exposure;
    if (!wants_mean) continue;
    add_scaled(sums + 1, extra + 1, n_terms, share);
    double *residual = residual_of(s, pairs->near_node[i]);
    if (residual) credit(s, residual, row, extra, -exposure, 1, s->mean);
  }
  for (size_t j = 0; s->out.information && j < s->p; j++)
    add_scaled(s->out.information + j * s->p, s->mean, j + 1, -s->mean[j]);
  if (s->out.pair_mean)
    memcpy(s->out.pair_mean + (size_t)step * n_terms, s->mean + s->own,
           n_terms * sizeof *s->mean);
}

/* Returns the step's H. The usual number of terms has a call of its own, so
 * that the compiler can unroll the loops over them. */
static double score_pairs(sweeper *s, int32_t step) {
  const int32_t m = s->t->weight[step];
  if (s->n_terms == 1 + NEAR_TERMS) {
    const double total = weigh_pairs(s, step, 1 + NEAR_TERMS);
    expose_pairs(s, step, m / total, 1 + NEAR_TERMS);
    return total;
  }
  const double total = weigh_pairs(s, step, s->n_terms);
  expose_pairs(s, step, m / total, s->n_terms);
  return total;
}

/* `event` counts the events of the steps before. Returns H. */
HOT double score_step(sweeper *s, int32_t step, int32_t event) {
  apply_pending(s);
  const int32_t m = s->t->weight[step];
  const double total = s->pairs ? score_pairs(s, step) : s->pools->total;
  const double inverse = 1 / total, share = m * inverse;
  /* The mean of x is `scale` times `sum`. */
  const double *sum = s->pairs ? s->mean : s->pools->sum;
  const double scale = s->pairs ? 1 : inverse;
  s->pools->clock += share;
  s->squares += share * inverse;
  if (s->out.residual) add_scaled(s->pools->drift, sum, s->p, share * scale);
  if (s->out.share) s->out.share[step] = share;
  for (int32_t i = event; s->out.residual && i < event + m; i++) {
    double *residual = residual_of(s, s->out.gainer[i]);
    if (!residual) continue;
    add_row(residual, s->d, s->row_of[s->out.gainer[i]], 1);
    add_scaled(residual, sum, s->p, -scale);
    if (s->pairs)
      add_scaled(residual + s->own, values_of(s, s->pairs->gain_pattern[i]),
                 s->n_terms, 1);
  }
  return total;
}

/* Scores only every `n_lanes`-th step. */
static void run(sweeper *s, int32_t lane, int32_t n_lanes) {
  const timeline *t = s->t;
  log_sum logs = {0, 1};
  double low = INFINITY, high = 0;
  /* Restarts may cost a few passes in all, and no more. */
  double restarts =
      100 + 10.0 * s->n_changes / (s->d->n_rows + s->out.last - s->out.first);
  for (int32_t step = 0, made = 0, event = 0; step < t->n_steps; step++) {
    const int32_t due = step ? t->change_end[step - 1] : t->opening;
    make_changes(s, made, due);
    made = due;
    if (s->pools->total > high) high = s->pools->total;
    if (t->weight[step] && (n_lanes == 1 || step % n_lanes == lane)) {
      if (s->pools->total < low) low = s->pools->total;
      if (high > RESTART_RATIO * low && restarts-- > 0) {
        restart(s);
        low = high = s->pools->total;
      }
      add_log(&logs, t->weight[step], score_step(s, step, event));
    }
    event += t->weight[step];
  }
  restart(s);
  s->out.log_total = finish_logs(&logs);
}

/* The pattern whose weight the pools hold for a node of this one. */
static int32_t base_of(const sweeper *s, int32_t pattern) {
  return pattern >= s->n_sets ? pattern % s->n_sets : 0;
}

static void add_pair_moments(sweeper *s, int32_t pattern, double exposure) {
  const double *z = values_of(s, pattern);
  exposure *= s->pairs->factor[pattern];
  for (size_t a = 0; a < s->n_terms; a++) {
    s->out.expected[s->own + a] += exposure * z[a];
    if (s->out.second) s->out.second[s->own + a] += exposure * z[a] * z[a];
    if (s->out.information)
      add_scaled(s->out.information + (s->own + a) * s->p + s->own, z,
                 s->n_terms, exposure * z[a]);
  }
}

/* Returns what pair terms add to the row's exposure, and adds their products
 * with its columns to the information. */
static double settle_pairs(sweeper *s, int32_t row) {
  const double *sums = row_extra_of(s, row);
  const double w = s->d->weight[row];
  const size_t first = (size_t)row * (size_t)s->d->width;
  for (size_t a = 0; s->out.information && a < s->n_terms; a++)
    for (size_t e = first; e < first + (size_t)s->d->width; e++) {
      const size_t j = (size_t)s->d->column[e];
      const double product = w * sums[1 + a] * s->d->value[e];
      s->out.information[j * s->p + s->own + a] += product;
      s->out.information[(s->own + a) * s->p + j] += product;
    }
  return sums[0];
}

static void add_moments(sweeper *s) {
  const design *d = s->d;
  for (size_t j = 0; s->out.information && !s->out.diagonal && j < s->p; j++)
    for (size_t k = 0; k < j; k++)
      s->out.information[k * s->p + j] = s->out.information[j * s->p + k];
  for (int32_t r = 0; r < d->n_rows; r++) {
    const double exposure =
        d->weight[r] *
        (s->rows[r].exposure + (s->pairs ? settle_pairs(s, r) : 0));
    add_row(s->out.expected, d, r, exposure);
    if (s->out.information && !s->out.diagonal)
      add_square(s->out.information, s->p, d, r, exposure);
    const size_t first = (size_t)r * (size_t)d->width;
    for (size_t e = first; e < first + (size_t)d->width; e++) {
      const double square = exposure * d->value[e] * d->value[e];
      if (s->out.second) s->out.second[d->column[e]] += square;
      if (s->out.information && s->out.diagonal)
        s->out.information[d->column[e]] += square;
    }
  }
  if (!s->pairs) return;
  /* So far a set's exposure includes the nodes that match on more columns. */
  for (int32_t bit = 1; bit < s->n_sets; bit *= 2)
    for (int32_t set = 1; set < s->n_sets; set++)
      if (!(set & bit))
        s->pattern_exposure[set] -= s->pattern_exposure[set | bit];
  for (int32_t k = 1; k < s->pairs->n_patterns; k++) {
    if (s->pattern_exposure[k] == 0) continue;
    add_pair_moments(s, k, s->pattern_exposure[k]);
    add_pair_moments(s, base_of(s, k), -s->pattern_exposure[k]);
  }
}

static void tabulate_extras(const sweeper *s) {
  const double *factor = s->pairs->factor;
  const size_t width = 1 + s->n_terms;
  for (int32_t k = 0; k < s->pairs->n_patterns; k++) {
    double *extra = s->extra + width * (size_t)k;
    const int32_t base = base_of(s, k);
    extra[0] = factor[k] - factor[base];
    add_scaled(extra + 1, values_of(s, k), s->n_terms, factor[k]);
    add_scaled(extra + 1, values_of(s, base), s->n_terms, -factor[base]);
  }
  /* A set's group adds only what the groups of its subsets do not. */
  for (int32_t bit = 1; bit < s->n_sets; bit *= 2)
    for (int32_t set = 1; set < s->n_sets; set++)
      if (set & bit)
        add_scaled(s->extra + width * (size_t)set, extra_of(s, set ^ bit),
                   width, -1);
}

static void prepare(sweeper *s, bool has_own_sums) {
  const size_t n_rows = (size_t)s->d->n_rows;
  s->n_changes = s->t->change_end[s->t->n_steps - 1];
  s->own = (size_t)s->d->n_columns;
  s->n_terms = count_pair_terms(s->pairs);
  s->n_sets = s->pairs ? 1 << s->pairs->n_matches : 1;
  s->p = s->own + s->n_terms;
  s->n_pools = 1 + (s->pairs ? (size_t)s->pairs->n_groups : 0);
  s->wants_mean = s->out.information || s->out.residual || s->out.pair_mean;
  s->follows_x = s->pairs || s->wants_mean;
  s->rows = take(s, n_rows, sizeof *s->rows);
  s->pools = take(s, s->n_pools, sizeof *s->pools);
  double *sums = take(s, 2 * s->n_pools * s->p, sizeof *sums);
  s->debit = take(s, s->p, sizeof *s->debit);
  s->pending = take(s, s->p, sizeof *s->pending);
  s->touched = take(s, s->p, sizeof *s->touched);
  s->is_touched = take(s, s->p, sizeof *s->is_touched);
  if (s->pairs || s->out.residual)
    s->row_of = take(s, (size_t)s->t->n_nodes, sizeof *s->row_of);
  if (s->pairs) {
    const size_t n_patterns = (size_t)s->pairs->n_patterns;
    s->extra = take(s, (1 + s->n_terms) * n_patterns, sizeof(double));
    s->row_extra = take(s, (1 + s->n_terms) * n_rows, sizeof(double));
    s->pattern_exposure = take(s, n_patterns, sizeof(double));
    s->mean = take(s, s->p, sizeof(double));
  }
  if (has_own_sums) {
    s->out.expected = take(s, s->p, sizeof(double));
    if (s->out.second) s->out.second = take(s, s->p, sizeof(double));
    if (s->out.information)
      s->out.information = take(s, s->p * s->p, sizeof(double));
  }
  if (s->failed) return;
  for (size_t g = 0; g < s->n_pools; g++)
    s->pools[g] = (pool){0, 0, sums + 2 * g * s->p, sums + (2 * g + 1) * s->p};
  if (s->pairs) tabulate_extras(s);
}

pa_status sweep(const timeline *t, const design *d, const pair_terms *pairs,
                int threads, sweep_sums *sums) {
  /* Each lane makes every change, which pays only if near nodes cost more. */
  const bool is_split = pairs && !sums->residual &&
                        pairs->near_end[t->n_steps - 1] / (2 * LANES) >
                            t->change_end[t->n_steps - 1];
  const int32_t n_lanes = is_split ? LANES : 1;
  sweeper lanes[LANES];
  (void)threads;
  PA_OMP(omp parallel for num_threads(threads) if (is_split && threads > 1))
  for (int32_t k = 0; k < n_lanes; k++) {
    sweeper s = {.t = t, .d = d, .pairs = pairs, .out = *sums};
    prepare(&s, k > 0);
    if (!s.failed) {
      run(&s, k, n_lanes);
      add_moments(&s);
    }
    lanes[k] = s;
  }
  bool failed = false;
  for (int32_t k = 0; k < n_lanes; k++) {
    const sweeper *s = lanes + k;
    failed |= s->failed;
    sums->log_total += s->out.log_total;
    if (k > 0 && !failed) {
      add_scaled(sums->expected, s->out.expected, s->p, 1);
      if (sums->second) add_scaled(sums->second, s->out.second, s->p, 1);
      if (sums->information)
        add_scaled(sums->information, s->out.information, s->p * s->p, 1);
    }
    for (int b = 0; b < s->n_blocks; b++) free(s->blocks[b]);
  }
  return failed ? PA_NO_MEMORY : PA_OK;
}

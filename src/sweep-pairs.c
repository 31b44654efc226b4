/* The part of a sweep that depends on the sender: see pair_terms in sweep.h.
 *
 * A step can have thousands of near nodes. Each loop over them does one job, so
 * that a pass pays only for the sums that it wants. */
#include "sweep-state.h"
#include <string.h>

/* The means of x are kept for this many steps, and then used together. */
enum { KEPT_MEANS = 8 * BATCH };

/* The near nodes of one step. */
typedef struct {
  int32_t n;
  const int32_t *node, *pattern;
} near_list;

/* The groups of a class, by set of columns. */
HOT const int32_t *groups_of(const sweeper *s, int32_t class_id) {
  return s->pairs->class_group + (ptrdiff_t)s->near.n_sets * class_id;
}

HOT double *extra_terms_of(const sweeper *s, int32_t pattern) {
  return s->near.extra_terms + s->n_terms * (size_t)pattern;
}

HOT const double *values_of(const sweeper *s, int32_t pattern) {
  return s->pairs->value + s->n_terms * (size_t)pattern;
}

/* The pattern whose weight the pools hold for a node of this one. */
static int32_t base_of(const sweeper *s, int32_t pattern) {
  return pattern >= s->near.n_sets ? pattern % s->near.n_sets : 0;
}

static void tabulate_extras(const sweeper *s) {
  const double *factor = s->pairs->factor;
  double *extra_weight = s->near.extra_weight;
  for (int32_t k = 0; k < s->pairs->n_patterns; k++) {
    const int32_t base = base_of(s, k);
    extra_weight[k] = factor[k] - factor[base];
    add_scaled(extra_terms_of(s, k), values_of(s, k), s->n_terms, factor[k]);
    add_scaled(extra_terms_of(s, k), values_of(s, base), s->n_terms,
               -factor[base]);
  }
  /* A set's group adds only what the groups of its subsets do not. */
  for (int32_t bit = 1; bit < s->near.n_sets; bit *= 2)
    for (int32_t set = 1; set < s->near.n_sets; set++) {
      if (!(set & bit)) continue;
      extra_weight[set] -= extra_weight[set ^ bit];
      add_scaled(extra_terms_of(s, set), extra_terms_of(s, set ^ bit),
                 s->n_terms, -1);
    }
}

/* Long residuals outgrow the cache. Each then takes a whole batch of means in
 * one visit. */
static bool defers_residuals(const sweeper *s) {
  return s->out.residual && s->p > 16;
}

void prepare_pairs(sweeper *s) {
  pair_state *near = &s->near;
  const size_t n_patterns = (size_t)s->pairs->n_patterns;
  const size_t n_nodes = (size_t)s->t->n_nodes;
  const size_t n_followed = s->wants_mean ? n_nodes : 0;
  int32_t most_near = 0;
  for (int32_t step = 0, first = 0; step < s->t->n_steps; step++) {
    const int32_t last = s->pairs->near_end[step];
    if (last - first > most_near) most_near = last - first;
    first = last;
  }
  near->n_sets = 1 << s->pairs->n_matches;
  near->extra_weight = take(s, n_patterns, sizeof(double));
  near->extra_terms = take(s, n_patterns * s->n_terms, sizeof(double));
  near->weight = take(s, n_nodes, sizeof(double));
  near->value = take(s, n_followed * (size_t)s->d->width, sizeof(double));
  near->column = take(s, n_followed * (size_t)s->d->width, sizeof(int32_t));
  near->owed_weight = take(s, n_nodes, sizeof(double));
  near->owed_terms = take(s, n_followed * s->n_terms, sizeof(double));
  near->cross = take(s, s->n_columns * s->n_terms, sizeof(double));
  near->pattern_exposure = take(s, 2 * n_patterns, sizeof(double));
  near->patterns = take(s, (size_t)most_near, sizeof(int32_t));
  near->means = take(s, KEPT_MEANS * s->p, sizeof(double));
  near->spare = take(s, s->p, sizeof(double));
  if (defers_residuals(s)) {
    const size_t most_met = KEPT_MEANS * (size_t)most_near;
    const size_t n_met = most_met < n_nodes ? most_met : n_nodes;
    near->met = take(s, n_met, sizeof(int32_t));
    near->place = take(s, n_nodes, sizeof(int32_t));
    near->due = take(s, n_met * KEPT_MEANS, sizeof(double));
  }
  if (!s->failed) tabulate_extras(s);
}

/* Adds `amount` times the products of the row's w x with the pair `terms`. */
HOT void add_cross(const sweeper *s, int32_t row, const double *terms,
                   double amount, size_t n_terms) {
  const design *d = s->d;
  const size_t first = (size_t)row * (size_t)d->width;
  for (size_t e = first; e < first + (size_t)d->width; e++)
    add_scaled(s->near.cross + (size_t)d->column[e] * n_terms, terms, n_terms,
               amount * d->weight[row] * d->value[e]);
}

/* Adds what the node is owed in its `row` to the information and residuals. */
HOT void pay_terms(const sweeper *s, int32_t node, int32_t row,
                   size_t n_terms) {
  const double w = s->d->weight[row];
  double *owed = s->near.owed_terms + (size_t)node * n_terms;
  bool is_owed = s->near.owed_weight[node] != 0;
  for (size_t a = 0; a < n_terms; a++) is_owed |= owed[a] != 0;
  if (!is_owed) return;
  if (s->out.information) add_cross(s, row, owed, 1, n_terms);
  double *residual = residual_of(s, node);
  if (residual) {
    add_row(residual, s->d, row, -w * s->near.owed_weight[node]);
    add_scaled(residual + s->n_columns, owed, n_terms, -w);
  }
  for (size_t a = 0; a < n_terms; a++) owed[a] = 0;
}

void move_near_node(sweeper *s, int32_t node, int32_t left, int32_t joined) {
  const pair_state *near = &s->near;
  const design *d = s->d;
  if (s->wants_mean) {
    if (s->n_terms == 4) {
      pay_terms(s, node, left, 4);
    } else {
      pay_terms(s, node, left, s->n_terms);
    }
    const size_t width = (size_t)d->width;
    const size_t from = width * (size_t)joined, to = width * (size_t)node;
    for (size_t e = 0; e < width; e++) {
      near->column[to + e] = d->column[from + e];
      near->value[to + e] = d->value[from + e];
    }
  }
  s->rows[left].exposure += near->owed_weight[node];
  near->owed_weight[node] = 0;
  near->weight[node] = d->weight[joined];
}

void add_to_groups(sweeper *s, int32_t row, double mass) {
  const double w = mass * s->d->weight[row];
  if (w == 0) return;
  const int32_t *groups = groups_of(s, s->pairs->row_class[row]);
  for (int32_t set = 1; set < s->near.n_sets; set++) {
    if (!groups[set]) continue;
    pool *group = s->pools + groups[set];
    const double debit = -mass * group->clock;
    s->rows[row].exposure += debit * s->near.extra_weight[set];
    if (s->out.information)
      add_cross(s, row, extra_terms_of(s, set), debit, s->n_terms);
    group->total += w;
    if (s->wants_mean) add_row(group->sum, s->d, row, w);
  }
}

void credit_groups(const sweeper *s, double *residual, int32_t left,
                   int32_t joined) {
  const double lost = s->d->weight[left], won = s->d->weight[joined];
  const int32_t *groups =
      groups_of(s, s->pairs->row_class[left ? left : joined]);
  for (int32_t set = 1; set < s->near.n_sets; set++) {
    if (!groups[set]) continue;
    const pool *group = s->pools + groups[set];
    const double extra = s->near.extra_weight[set];
    add_row(residual, s->d, left, -lost * extra * group->clock);
    add_row(residual, s->d, joined, won * extra * group->clock);
    add_scaled(residual, group->drift, s->p, (lost - won) * extra);
    add_scaled(residual + s->n_columns, extra_terms_of(s, set), s->n_terms,
               (won - lost) * group->clock);
  }
}

/* `groups` are the sender's, or NULL if there are none. */
static near_list list_near(const sweeper *s, int32_t step,
                           const int32_t *groups) {
  const pair_terms *pairs = s->pairs;
  const int32_t first = step ? pairs->near_end[step - 1] : 0;
  near_list list = {pairs->near_end[step] - first, pairs->near_node + first,
                    pairs->near_pattern + first};
  if (!groups && pairs->n_matches == 1) return list;
  for (int32_t i = 0; i < list.n; i++) {
    int32_t pattern = list.pattern[i] << (pairs->n_matches - 1);
    if (groups) {
      const int32_t *others =
          groups_of(s, pairs->row_class[s->row_of[list.node[i]]]);
      for (int32_t bit = 1; bit < s->near.n_sets; bit *= 2)
        if (groups[bit] && groups[bit] == others[bit]) pattern |= bit;
    }
    s->near.patterns[i] = pattern;
  }
  list.pattern = s->near.patterns;
  return list;
}

/* Returns what the near nodes add to H, and adds theirs to the sums of w times
 * each term. The last four terms are summed in registers. */
static double weigh_near(const sweeper *s, near_list list, double *term_sums) {
  const double *weight = s->near.weight, *extra = s->near.extra_weight;
  const size_t n_terms = s->n_terms, n_first = n_terms - 4;
  const double *last_terms = s->near.extra_terms + n_first;
  double total = 0, last[4] = {0};
  for (int32_t i = 0; i < list.n; i++) {
    const double w = weight[list.node[i]];
    const double *terms = last_terms + n_terms * (size_t)list.pattern[i];
    total += w * extra[list.pattern[i]];
    last[0] += w * terms[0];
    last[1] += w * terms[1];
    last[2] += w * terms[2];
    last[3] += w * terms[3];
  }
  add_scaled(term_sums + n_first, last, 4, 1);
  for (int32_t i = 0; n_first > 0 && i < list.n; i++)
    add_scaled(term_sums, extra_terms_of(s, list.pattern[i]), n_first,
               weight[list.node[i]]);
  return total;
}

/* Adds what the near nodes add to the sum of w x. Most share some columns, and
 * each addition would wait for the one before. So even and odd nodes add to
 * separate sums. */
static void add_near_columns(const sweeper *s, near_list list, double *sum) {
  const design nodes = {.width = s->d->width,
                        .weight = s->near.weight,
                        .column = s->near.column,
                        .value = s->near.value};
  const double *extra = s->near.extra_weight;
  double *const sums[2] = {sum, s->near.spare};
  for (int32_t i = 0; i < list.n; i++)
    add_row(sums[i & 1], &nodes, list.node[i],
            nodes.weight[list.node[i]] * extra[list.pattern[i]]);
  add_scaled(sum, s->near.spare, s->n_columns, 1);
  memset(s->near.spare, 0, s->n_columns * sizeof *sum);
}

HOT void owe_terms(const sweeper *s, near_list list, double share,
                   size_t n_terms) {
  const double *extra = s->near.extra_terms;
  double *owed = s->near.owed_terms;
  for (int32_t i = 0; i < list.n; i++)
    add_scaled(owed + (size_t)list.node[i] * n_terms,
               extra + (size_t)list.pattern[i] * n_terms, n_terms, share);
}

/* As above, even and odd nodes add to separate sums of each exposure. */
static void expose_patterns(const sweeper *s, near_list list, double share) {
  const double *weight = s->near.weight;
  double *exposure = s->near.pattern_exposure;
  for (int32_t i = 0; i < list.n; i++)
    exposure[2 * list.pattern[i] + (i & 1)] += share * weight[list.node[i]];
}

/* Each near node's residual, of length `p`, gets a multiple of the `mean`. */
HOT void credit_mean(const sweeper *s, near_list list, double share,
                     const double *mean, size_t p) {
  const double *weight = s->near.weight, *extra = s->near.extra_weight;
  const int32_t first = s->out.first, last = s->out.last;
  double *residuals = s->out.residual;
  for (int32_t i = 0; i < list.n; i++) {
    const int32_t node = list.node[i];
    if (node < first || node >= last) continue;
    add_scaled(residuals + (size_t)(node - first) * p, mean, p,
               share * weight[node] * extra[list.pattern[i]]);
  }
}

/* Notes those multiples for use_means(). */
static void defer_mean(sweeper *s, near_list list, double share) {
  pair_state near = s->near;
  const int32_t first = s->out.first, last = s->out.last;
  for (int32_t i = 0; i < list.n; i++) {
    const int32_t node = list.node[i];
    if (node < first || node >= last) continue;
    if (!near.place[node]) {
      near.met[near.n_met] = node;
      near.place[node] = ++near.n_met;
    }
    near.due[(size_t)(near.place[node] - 1) * KEPT_MEANS + near.n_means] +=
        share * near.weight[node] * near.extra_weight[list.pattern[i]];
  }
  s->near.n_met = near.n_met;
}

/* The usual sizes are passed as constants, so that their loops are unrolled. */
static void expose_near(sweeper *s, near_list list, double share,
                        const double *mean) {
  const double *extra = s->near.extra_weight;
  double *owed = s->near.owed_weight;
  for (int32_t i = 0; i < list.n; i++)
    owed[list.node[i]] += share * extra[list.pattern[i]];
  if (!s->wants_mean) return;

  if (s->n_terms == 4) {
    owe_terms(s, list, share, 4);
  } else {
    owe_terms(s, list, share, s->n_terms);
  }
  if (s->out.information) expose_patterns(s, list, share);
  if (!s->out.residual) return;

  if (defers_residuals(s)) {
    defer_mean(s, list, share);
  } else if (s->p == 5) {
    credit_mean(s, list, share, mean, 5);
  } else {
    credit_mean(s, list, share, mean, s->p);
  }
}

/* Adds the kept means to a `residual`, each times its `due`, which is cleared.
 */
WIDE static void pay_due(const sweeper *s, double *restrict residual,
                         double *due) {
  const double *means = s->near.means;
  size_t start[KEPT_MEANS] = {0};
  double c[KEPT_MEANS] = {0};
  size_t n = 0;
  /* Only the means with a due are listed. This way takes no branch. */
  for (size_t k = 0; k < s->near.n_means; k++) {
    start[n] = k * s->p;
    c[n] = due[k];
    n += due[k] != 0;
    due[k] = 0;
  }
  size_t k = 0;
  for (; k + BATCH <= n; k += BATCH) {
    const double *m0 = means + start[k], *m1 = means + start[k + 1];
    const double *m2 = means + start[k + 2], *m3 = means + start[k + 3];
    const double c0 = c[k], c1 = c[k + 1], c2 = c[k + 2], c3 = c[k + 3];
    PA_OMP(omp simd)
    for (size_t j = 0; j < s->p; j++)
      residual[j] += (c0 * m0[j] + c1 * m1[j]) + (c2 * m2[j] + c3 * m3[j]);
  }
  for (; k < n; k++) add_scaled(residual, means + start[k], s->p, c[k]);
}

/* Takes the kept means' squares from the information, and adds the means to the
 * residuals that are due them. */
static void use_means(sweeper *s) {
  pair_state *near = &s->near;
  for (size_t first = 0; s->out.information && first < near->n_means;
       first += BATCH) {
    double is_kept[BATCH];
    for (size_t k = 0; k < BATCH; k++) is_kept[k] = first + k < near->n_means;
    subtract_squares(s->out.information, s->p, near->means + first * s->p,
                     is_kept);
  }
  for (int32_t i = 0; i < near->n_met; i++) {
    pay_due(s, residual_of(s, near->met[i]),
            near->due + (size_t)i * KEPT_MEANS);
    near->place[near->met[i]] = 0;
  }
  near->n_means = 0;
  near->n_met = 0;
}

double score_pairs(sweeper *s, int32_t step, const double **step_mean) {
  const int32_t *groups =
      s->n_pools > 1 ? groups_of(s, s->pairs->sender_class[step]) : NULL;
  const near_list list = list_near(s, step, groups);
  if (s->near.n_means == KEPT_MEANS) use_means(s);
  /* It holds the sum of w x until H is known. */
  double *mean = s->near.means + s->near.n_means * s->p;
  double *term_mean = mean + s->n_columns;
  if (s->wants_mean) memcpy(mean, s->pools->sum, s->n_columns * sizeof *mean);
  memset(term_mean, 0, s->n_terms * sizeof *mean);

  double added = weigh_near(s, list, term_mean);
  if (s->wants_mean) add_near_columns(s, list, mean);
  for (int32_t set = 1; groups && set < s->near.n_sets; set++) {
    if (!groups[set]) continue;
    const pool *group = s->pools + groups[set];
    const double extra = s->near.extra_weight[set];
    added += extra * group->total;
    add_scaled(term_mean, extra_terms_of(s, set), s->n_terms, group->total);
    if (s->wants_mean) add_scaled(mean, group->sum, s->n_columns, extra);
  }
  const double total = s->pools->total + added, share = 1 / total;
  PA_OMP(omp simd)
  for (size_t j = s->wants_mean ? 0 : s->n_columns; j < s->p; j++)
    mean[j] *= share;

  expose_near(s, list, share, mean);
  if (s->wants_mean) s->near.n_means++;
  for (int32_t set = 1; groups && set < s->near.n_sets; set++) {
    if (!groups[set]) continue;
    pool *group = s->pools + groups[set];
    group->clock += share;
    if (s->out.residual) add_scaled(group->drift, mean, s->p, share);
    s->near.pattern_exposure[2 * (size_t)set] += share * group->total;
  }
  add_scaled(s->out.expected + s->n_columns, term_mean, s->n_terms, 1);
  if (s->out.pair_mean)
    memcpy(s->out.pair_mean + (size_t)step * s->n_terms, term_mean,
           s->n_terms * sizeof *mean);
  *step_mean = mean;
  return total;
}

/* Adds a pattern's products of terms to the lower triangle of the information.
 */
static void add_term_squares(sweeper *s, int32_t pattern, double exposure) {
  const double *z = values_of(s, pattern);
  exposure *= s->pairs->factor[pattern];
  for (size_t a = 0; a < s->n_terms; a++) {
    const size_t j = s->n_columns + a;
    s->out.second[j] += exposure * z[a] * z[a];
    add_scaled(s->out.information + j * s->p + s->n_columns, z, a + 1,
               exposure * z[a]);
  }
}

void finish_pairs(sweeper *s) {
  for (int32_t v = 0; v < s->t->n_nodes; v++)
    if (s->row_of[v]) move_near_node(s, v, s->row_of[v], 0);
  use_means(s);
  if (!s->out.information) return;
  for (size_t j = 0; j < s->n_columns; j++)
    add_scaled(s->out.information + j * s->p + s->n_columns,
               s->near.cross + j * s->n_terms, s->n_terms, 1);
  double *exposure = s->near.pattern_exposure;
  for (size_t k = 0; k < (size_t)s->pairs->n_patterns; k++)
    exposure[k] = exposure[2 * k] + exposure[2 * k + 1];
  /* So far a set's exposure includes the nodes that match on more columns. */
  for (int32_t bit = 1; bit < s->near.n_sets; bit *= 2)
    for (int32_t set = 1; set < s->near.n_sets; set++)
      if (!(set & bit)) exposure[set] -= exposure[set | bit];
  for (int32_t k = 1; k < s->pairs->n_patterns; k++) {
    if (exposure[k] == 0) continue;
    add_term_squares(s, k, exposure[k]);
    add_term_squares(s, base_of(s, k), -exposure[k]);
  }
}

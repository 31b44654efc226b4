/* See temporal.h. No pass loops over the bins at every step: it keeps running
 * sums, and settles a bin's share only when its count changes. */
#include "temporal.h"
#include <math.h>
#include <stdlib.h>

int32_t temporal_step_ends(const double *time, int32_t n, int32_t *ends) {
  int32_t steps = 0;
  for (int32_t i = 0; i < n; i++) {
    if (i + 1 < n && time[i + 1] == time[i]) continue;
    if (ends) ends[steps] = i + 1;
    steps++;
  }
  return steps;
}

void temporal_first_times(const int32_t *node, const double *time, int32_t n,
                          double *first) {
  for (int32_t i = 0; i < n; i++)
    if (!(first[node[i] - 1] <= time[i])) first[node[i] - 1] = time[i];
}

pa_status temporal_degrees(const int32_t *node, int32_t n_nodes,
                           const int32_t *step_end, int32_t n_steps,
                           int32_t *before, int32_t *rank, int32_t *weight,
                           int32_t *linked) {
  int32_t *degree = calloc((size_t)n_nodes + 1, sizeof *degree);
  if (!degree) return PA_NO_MEMORY;
  for (int32_t s = 0, first = 0; s < n_steps; first = step_end[s++]) {
    weight[s] = step_end[s] - first;
    for (int32_t i = first; i < step_end[s]; i++) {
      before[i] = degree[node[i]];
      linked[s] += before[i] > 0;
    }
    for (int32_t i = first; i < step_end[s]; i++) rank[i] = degree[node[i]]++;
  }
  free(degree);
  return PA_OK;
}

/* A sum of m log H that takes one logarithm for many steps of weight 1. */
typedef struct {
  long double sum;
  double product;
} log_sum;

static inline void add_log(log_sum *self, int32_t weight, double total) {
  if (weight == 1 && total < 1e100 && total > 1e-100) {
    self->product *= total;
    if (self->product < 1e200 && self->product > 1e-200) return;
    self->sum += log(self->product);
    self->product = 1;
  } else {
    self->sum += weight * log(total);
  }
}

static double finish_logs(const log_sum *self) {
  return (double)(self->sum + log(self->product));
}

/* The running sums as they stood when the bin was last settled. */
typedef struct {
  double count, first, second;
} account;

typedef struct {
  account *bins;
  size_t n_bins;
  const double *theta;
  double total, first, second; /* H, sum of m / H, sum of m / H^2 */
  likelihood_sums *sums;
} ledger;

/* Credits row b only; the two halves of a pair are added at the end. */
static void settle_pairs(const ledger *l, size_t b) {
  const account own = l->bins[b];
  double *row = l->sums->pairs + b * l->n_bins;
  for (size_t a = 0; a < l->n_bins; a++) {
    const account *other = &l->bins[a];
    const double since =
        other->second > own.second ? other->second : own.second;
    row[a] += own.count * other->count * (l->second - since);
  }
}

static inline void change_count(ledger *l, size_t b, double by) {
  account *bin = &l->bins[b];
  /* Within a step, only a bin's first change has anything to settle. */
  if (bin->first < l->first) {
    if (l->sums->pairs && bin->count > 0) settle_pairs(l, b);
    l->sums->exposure[b] += bin->count * (l->first - bin->first);
    l->sums->squares[b] += bin->count * bin->count * (l->second - bin->second);
  }
  *bin = (account){bin->count + by, l->first, l->second};
  l->total += by * l->theta[b];
}

/* Early terms dwarf late ones, so the sums restart now and then. */
static void settle_all(ledger *l) {
  for (size_t b = 0; b < l->n_bins; b++) change_count(l, b, 0);
  l->total = l->first = l->second = 0;
  for (size_t b = 0; b < l->n_bins; b++) {
    l->bins[b].first = l->bins[b].second = 0;
    l->total += l->bins[b].count * l->theta[b];
  }
}

static void join_halves(double *pairs, size_t n) {
  for (size_t a = 0; a < n; a++)
    for (size_t b = 0; b < a; b++)
      pairs[a * n + b] = pairs[b * n + a] = pairs[a * n + b] + pairs[b * n + a];
}

pa_status temporal_likelihood(const timeline *t, const double *theta,
                              likelihood_sums *sums) {
  const size_t n_bins = (size_t)t->n_bins;
  ledger l = {calloc(n_bins, sizeof(account)), n_bins, theta, 0, 0, 0, sums};
  if (!l.bins) return PA_NO_MEMORY;
  log_sum logs = {0, 1};
  int64_t restart = 64;
  for (int32_t s = 0, i = 0; s < t->n_steps; s++) {
    if (s == restart) {
      settle_all(&l);
      restart *= 2;
    }
    if (t->entrants[s]) change_count(&l, (size_t)t->bin_of[0], t->entrants[s]);
    if (t->weight[s]) {
      const double inverse = 1 / l.total, share = t->weight[s] * inverse;
      add_log(&logs, t->weight[s], l.total);
      l.first += share;
      l.second += share * inverse;
    }
    for (; i < t->step_end[s]; i++) {
      const int32_t from = t->bin_of[t->rank[i]];
      const int32_t to = t->bin_of[t->rank[i] + 1];
      if (from == to) continue;
      change_count(&l, (size_t)from, -1);
      change_count(&l, (size_t)to, 1);
    }
  }
  settle_all(&l);
  if (sums->pairs) join_halves(sums->pairs, n_bins);
  sums->log_total = finish_logs(&logs);
  free(l.bins);
  return PA_OK;
}

/* theta times 1, x, y, xx, xy and yy. */
typedef struct {
  double v[6];
} moments;

static moments moments_of(double theta, double x, double y) {
  return (moments){{theta, theta * x, theta * y, theta * x * x, theta * x * y,
                    theta * y * y}};
}

pa_status temporal_form(const timeline *t, int32_t n_degrees,
                        const double *theta, const double *x, form_sums *sums) {
  moments *change = calloc((size_t)n_degrees, sizeof *change);
  if (!change) return PA_NO_MEMORY;
  moments below = {{0}}, now = {{0}}, total = {{0}};
  for (int32_t k = 1; k < n_degrees; k++) {
    const moments here =
        moments_of(theta[k], x[k], x[(size_t)n_degrees + (size_t)k]);
    for (int j = 0; j < 6; j++) change[k - 1].v[j] = here.v[j] - below.v[j];
    below = here;
  }
  log_sum logs = {0, 1};
  for (int32_t s = 0, i = 0; s < t->n_steps; s++) {
    if (t->weight[s]) {
      const double m = t->weight[s], inverse = 1 / now.v[0];
      const double a = now.v[1] * inverse, b = now.v[2] * inverse;
      add_log(&logs, t->weight[s], now.v[0]);
      total.v[1] += m * a;
      total.v[2] += m * b;
      total.v[3] += m * (now.v[3] * inverse - a * a);
      total.v[4] += m * (now.v[4] * inverse - a * b);
      total.v[5] += m * (now.v[5] * inverse - b * b);
    }
    for (; i < t->step_end[s]; i++)
      for (int j = 0; j < 6; j++) now.v[j] += change[t->rank[i]].v[j];
  }
  free(change);
  *sums = (form_sums){finish_logs(&logs),
                      {total.v[1], total.v[2]},
                      {total.v[3], total.v[4], total.v[4], total.v[5]}};
  return PA_OK;
}

pa_status temporal_newman(const timeline *t, const int32_t *before,
                          newman_sums *sums) {
  int64_t *count = calloc((size_t)t->n_bins, sizeof *count);
  if (!count) return PA_NO_MEMORY;
  double nodes = 0, clock = 0;
  for (int32_t s = 0, first = 0; s < t->n_steps; first = t->step_end[s++]) {
    const int32_t lowest = t->bin_of[0];
    if (t->entrants[s] && !count[lowest]) sums->presence[lowest] -= clock;
    count[lowest] += t->entrants[s];
    clock += t->weight[s];
    for (int32_t i = first; i < t->step_end[s]; i++) {
      const int32_t b = t->bin_of[before[i]];
      const double gain = nodes / (double)count[b];
      sums->gains[b] += gain;
      sums->squares[b] += gain * gain;
    }
    for (int32_t i = first; i < t->step_end[s]; i++) {
      const int32_t from = t->bin_of[t->rank[i]];
      const int32_t to = t->bin_of[t->rank[i] + 1];
      nodes += from == lowest && to != lowest;
      if (--count[from] == 0) sums->presence[from] += clock;
      if (count[to]++ == 0) sums->presence[to] -= clock;
    }
  }
  for (int32_t b = 0; b < t->n_bins; b++)
    if (count[b]) sums->presence[b] += clock;
  free(count);
  return PA_OK;
}

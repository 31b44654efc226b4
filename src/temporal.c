/* See temporal.h. No pass loops over the bins at every step: it keeps running
 * sums, and settles a bin's share only when its count changes. */
#include "temporal.h"
#include <math.h>
#include <stdlib.h>

pa_status temporal_degrees(const int32_t *node, int32_t n_nodes,
                           const int32_t *step_end, int32_t n_steps,
                           int32_t *before, int32_t *rank) {
  int32_t *degree = calloc((size_t)n_nodes + 1, sizeof *degree);
  if (!degree) return PA_NO_MEMORY;
  for (int32_t s = 0, first = 0; s < n_steps; first = step_end[s++]) {
    for (int32_t i = first; i < step_end[s]; i++) before[i] = degree[node[i]];
    for (int32_t i = first; i < step_end[s]; i++) rank[i] = degree[node[i]]++;
  }
  free(degree);
  return PA_OK;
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
  if (l->sums->pairs && bin->count > 0) settle_pairs(l, b);
  l->sums->exposure[b] += bin->count * (l->first - bin->first);
  l->sums->squares[b] += bin->count * bin->count * (l->second - bin->second);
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
  long double log_total = 0;
  int64_t restart = 64;
  for (int32_t s = 0, i = 0; s < t->n_steps; s++) {
    if (s == restart) {
      settle_all(&l);
      restart *= 2;
    }
    if (t->entrants[s]) change_count(&l, (size_t)t->bin_of[0], t->entrants[s]);
    if (t->weight[s]) {
      const double share = t->weight[s] / l.total;
      log_total += t->weight[s] * log(l.total);
      l.first += share;
      l.second += share / l.total;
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
  sums->log_total = (double)log_total;
  free(l.bins);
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
    nodes += t->entrants[s];
    clock += t->weight[s];
    for (int32_t i = first; t->weight[s] && i < t->step_end[s]; i++) {
      const int32_t b = t->bin_of[before[i]];
      const double gain = nodes / (double)count[b];
      sums->gains[b] += gain;
      sums->squares[b] += gain * gain;
    }
    for (int32_t i = first; i < t->step_end[s]; i++) {
      const int32_t from = t->bin_of[t->rank[i]];
      const int32_t to = t->bin_of[t->rank[i] + 1];
      if (--count[from] == 0) sums->presence[from] += clock;
      if (count[to]++ == 0) sums->presence[to] -= clock;
    }
  }
  for (int32_t b = 0; b < t->n_bins; b++)
    if (count[b]) sums->presence[b] += clock;
  free(count);
  return PA_OK;
}

/* See temporal.h. */
#include "temporal.h"
#include "sweep.h"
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
    /* The comparison is false for NaN, which is thus replaced. */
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

pa_status temporal_leaders(const int32_t *from, const int32_t *to,
                           int32_t n_nodes, const int32_t *step_end,
                           int32_t n_steps, const int32_t *start_degree,
                           int32_t *flags) {
  /* The step after each node's arrival so far, or 0 if it is yet to come. */
  int32_t *until = calloc((size_t)n_nodes + 1, sizeof *until);
  if (!until) return PA_NO_MEMORY;
  for (int32_t v = 0; start_degree && v < n_nodes; v++)
    if (start_degree[v] > 0) until[v + 1] = -1;
  for (int32_t s = 0, first = 0; s < n_steps; first = step_end[s++]) {
    const int32_t ends[] = {from[first], to[first]};
    for (int end = 0; end < 2; end++) {
      const int32_t v = ends[end];
      int32_t i = first;
      while (i < step_end[s] && (from[i] == v || to[i] == v)) i++;
      if (i < step_end[s]) continue;
      flags[s] |= STEP_HAS_LEADER;
      if (s > 0 && until[v] == s) flags[s] |= STEP_CONTINUES;
      if (until[v] == s || until[v] == 0) until[v] = s + 1;
    }
    for (int32_t i = first; i < step_end[s]; i++) {
      if (!until[from[i]]) until[from[i]] = -1;
      if (!until[to[i]]) until[to[i]] = -1;
    }
  }
  free(until);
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

/* Adds so many nodes of one degree to `sum`. The degree -1 adds nothing. */
static void add_nodes(moments *sum, double count, int32_t degree,
                      int32_t n_degrees, const double *theta, const double *x) {
  if (degree < 0) return;
  const moments node = moments_of(theta[degree], x[degree],
                                  x[(size_t)n_degrees + (size_t)degree]);
  for (int j = 0; j < 6; j++) sum->v[j] += count * node.v[j];
}

pa_status temporal_form(const degree_steps *t, int32_t n_degrees,
                        const double *theta, const double *x, form_sums *sums) {
  moments *change = calloc((size_t)n_degrees, sizeof *change);
  if (!change) return PA_NO_MEMORY;
  const moments entrant = moments_of(theta[0], x[0], x[n_degrees]);
  moments below = entrant, now = {{0}}, total = {{0}};
  for (int32_t k = 1; k < n_degrees; k++) {
    const moments here =
        moments_of(theta[k], x[k], x[(size_t)n_degrees + (size_t)k]);
    for (int j = 0; j < 6; j++) change[k - 1].v[j] = here.v[j] - below.v[j];
    below = here;
  }
  log_sum logs = {0, 1};
  const degree_shifts shifts = t->shifts;
  for (int32_t s = 0, i = 0, k = 0; s < t->n_steps; s++) {
    if (theta[0] > 0)
      for (int j = 0; j < 6; j++) now.v[j] += t->entrants[s] * entrant.v[j];
    for (; k < shifts.n && shifts.step[k] == s + 1; k++) {
      add_nodes(&now, -1, shifts.from[k], n_degrees, theta, x);
      add_nodes(&now, 1, shifts.to[k], n_degrees, theta, x);
    }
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

/* How many nodes are in each bin, and in all bins but the first. */
typedef struct {
  int64_t *count;
  double linked, clock;
  double *presence;
} bin_census;

static inline void add_to_bin(bin_census *census, int32_t bin, int32_t nodes) {
  if (census->count[bin] == 0) census->presence[bin] -= census->clock;
  census->count[bin] += nodes;
  if (census->count[bin] == 0) census->presence[bin] += census->clock;
  if (bin > 0) census->linked += nodes;
}

pa_status temporal_newman(const degree_steps *t, const int32_t *before,
                          newman_sums *sums) {
  int64_t *count = calloc((size_t)t->n_bins, sizeof *count);
  if (!count) return PA_NO_MEMORY;
  bin_census census = {.count = count, .presence = sums->presence};
  const degree_shifts shifts = t->shifts;
  for (int32_t s = 0, first = 0, k = 0; s < t->n_steps;
       first = t->step_end[s++]) {
    add_to_bin(&census, t->bin_of[0], t->entrants[s]);
    for (; k < shifts.n && shifts.step[k] == s + 1; k++) {
      add_to_bin(&census, t->bin_of[shifts.from[k]], -1);
      if (shifts.to[k] >= 0) add_to_bin(&census, t->bin_of[shifts.to[k]], 1);
    }
    census.clock += t->weight[s];
    for (int32_t i = first; i < t->step_end[s]; i++) {
      const int32_t b = t->bin_of[before[i]];
      const double gain = census.linked / (double)count[b];
      sums->gains[b] += gain;
      sums->squares[b] += gain * gain;
    }
    for (int32_t i = first; i < t->step_end[s]; i++) {
      add_to_bin(&census, t->bin_of[t->rank[i]], -1);
      add_to_bin(&census, t->bin_of[t->rank[i] + 1], 1);
    }
  }
  for (int32_t b = 0; b < t->n_bins; b++)
    if (count[b]) sums->presence[b] += census.clock;
  free(count);
  return PA_OK;
}

/* See order.h. */
#include "order.h"
#include "rng.h"
#include <math.h>
#include <stdlib.h>

/* A weak spring to zero fixes the level of each component. */
static const double anchor = 0.01;

/* This can be loose, as the order settles long before the ranks do. */
static const double tolerance = 1e-4;
enum { MAX_ITERATIONS = 300 };

static const double just_after = 1e-6;

/* Rounding in a sum depends on the order of its terms, and would decide between
 * nodes that the arrows do not tell apart. So terms are cut to multiples of a
 * unit, a power of two at which up to `n` of size `largest` add exactly. */
static double exact_unit(double largest, double n) {
  int exponent = 0;
  (void)frexp(largest * n, &exponent);
  return ldexp(1, exponent - 52);
}

static double cut_to(double x, double unit) {
  return (double)(int64_t)(x / unit) * unit;
}

static double largest_of(const double *x, size_t n) {
  double largest = 0;
  for (size_t i = 0; i < n; i++)
    if (fabs(x[i]) > largest) largest = fabs(x[i]);
  return largest;
}

static double exact_sum(const double *x, size_t n) {
  const double unit = exact_unit(largest_of(x, n), (double)n);
  double sum = 0;
  for (size_t i = 0; i < n; i++) sum += cut_to(x[i], unit);
  return sum;
}

/* Conjugate gradients, with the degrees as the preconditioner. */
void order_springs(const arrows *g, double *rank, double *work,
                   void (*poll)(void)) {
  const size_t n = (size_t)g->n_nodes;
  double *degree = work, *residual = work + n, *search = work + 2 * n,
         *pull = work + 3 * n, *terms = work + 4 * n;
  for (int32_t e = 0; e < g->n_edges; e++) {
    degree[g->from[e] - 1]++;
    degree[g->to[e] - 1]++;
    residual[g->from[e] - 1]++;
    residual[g->to[e] - 1]--;
  }
  const double most_terms = 2 * largest_of(degree, n);
  double last_size = 1, first_size = 0;
  for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    for (size_t i = 0; i < n; i++)
      terms[i] = residual[i] * residual[i] / (degree[i] + anchor);
    const double size = exact_sum(terms, n);
    if (iteration == 0) first_size = size;
    if (size <= tolerance * tolerance * first_size) break;
    for (size_t i = 0; i < n; i++)
      search[i] =
          residual[i] / (degree[i] + anchor) + size / last_size * search[i];
    const double unit = exact_unit(largest_of(search, n), most_terms);
    for (size_t i = 0; i < n; i++) {
      search[i] = cut_to(search[i], unit);
      pull[i] = 0;
    }
    for (int32_t e = 0; e < g->n_edges; e++) {
      const double stretch = search[g->from[e] - 1] - search[g->to[e] - 1];
      pull[g->from[e] - 1] += stretch;
      pull[g->to[e] - 1] -= stretch;
    }
    for (size_t i = 0; i < n; i++) {
      pull[i] += anchor * search[i];
      terms[i] = search[i] * pull[i];
    }
    const double step = size / exact_sum(terms, n);
    for (size_t i = 0; i < n; i++) {
      rank[i] += step * search[i];
      residual[i] -= step * pull[i];
    }
    last_size = size;
    poll();
  }
}

typedef struct {
  double rank;
  int32_t node;
} ranked;

static int by_rank(const void *a, const void *b) {
  const double x = ((const ranked *)a)->rank, y = ((const ranked *)b)->rank;
  return (x > y) - (x < y);
}

enum { UNSEEN = 0, SETTLED = INT32_MAX };

/* Tarjan's search for strongly connected components, without recursion. It
 * finishes a component only after all those that it cites. */
typedef struct {
  /* Node v cites cited[start[v]] to cited[start[v + 1] - 1]. */
  int32_t *start, *cited;
  int32_t *cursor, *visit, *low, *path;
  ranked *open;
  int32_t n_visited, n_open;
  double *rank;
} search;

static void list_citations(const arrows *g, const search *s) {
  for (int32_t e = 0; e < g->n_edges; e++) s->start[g->from[e]]++;
  for (int32_t v = 0; v < g->n_nodes; v++) s->start[v + 1] += s->start[v];
  for (int32_t e = 0; e < g->n_edges; e++) {
    const int32_t v = g->from[e] - 1;
    s->cited[s->start[v] + s->cursor[v]++] = g->to[e] - 1;
  }
}

static void raise_above_cited(const search *s, int32_t v) {
  double latest = -INFINITY;
  for (int32_t e = s->start[v]; e < s->start[v + 1]; e++) {
    const int32_t u = s->cited[e];
    if (s->visit[u] == SETTLED && s->rank[u] > latest) latest = s->rank[u];
  }
  if (s->rank[v] <= latest) s->rank[v] = latest + just_after;
}

/* Nodes of equal rank settle together, so that none of them comes first. */
static void settle_component(search *s, int32_t root) {
  int32_t first = s->n_open - 1;
  while (s->open[first].node != root) first--;
  qsort(s->open + first, (size_t)(s->n_open - first), sizeof *s->open, by_rank);
  for (int32_t i = first, settled = first; i < s->n_open; i++) {
    raise_above_cited(s, s->open[i].node);
    if (i + 1 < s->n_open && s->open[i + 1].rank == s->open[i].rank) continue;
    while (settled <= i) s->visit[s->open[settled++].node] = SETTLED;
  }
  s->n_open = first;
}

static void search_from(search *s, int32_t root) {
  s->path[0] = root;
  for (int32_t depth = 0; depth >= 0;) {
    const int32_t v = s->path[depth];
    if (s->visit[v] == UNSEEN) {
      s->visit[v] = s->low[v] = ++s->n_visited;
      s->open[s->n_open++] = (ranked){s->rank[v], v};
    }
    if (s->cursor[v] == 0) {
      if (s->low[v] == s->visit[v]) settle_component(s, v);
      depth--;
      continue;
    }
    const int32_t u = s->cited[s->start[v] + s->cursor[v] - 1];
    if (s->visit[u] == UNSEEN) {
      s->path[++depth] = u;
      continue;
    }
    if (s->visit[u] != SETTLED && s->low[u] < s->low[v]) s->low[v] = s->low[u];
    s->cursor[v]--;
  }
}

pa_status order_settle(const arrows *g, double *rank) {
  const size_t n = (size_t)g->n_nodes;
  int32_t *memory = calloc(5 * n + 1 + (size_t)g->n_edges, sizeof *memory);
  ranked *open = calloc(n + 1, sizeof *open);
  const pa_status status = memory && open ? PA_OK : PA_NO_MEMORY;
  if (status == PA_OK) {
    search s = {.cursor = memory,
                .visit = memory + n,
                .low = memory + 2 * n,
                .path = memory + 3 * n,
                .start = memory + 4 * n,
                .cited = memory + 5 * n + 1,
                .open = open,
                .rank = rank};
    list_citations(g, &s);
    for (int32_t v = 0; v < g->n_nodes; v++)
      if (s.visit[v] == UNSEEN) search_from(&s, v);
  }
  free(memory);
  free(open);
  return status;
}

static int32_t band_of(const order_model *m, double place) {
  const int32_t band = (int32_t)(place * m->n_bands);
  return band < m->n_bands ? band : m->n_bands - 1;
}

/* Uniform between the last node that v cites and the first that cites it. */
static double propose(const order_model *m, const double *place, int32_t v,
                      double uniform) {
  double low = 0, high = 1;
  for (int32_t e = m->cited.end[v]; e < m->cited.end[v + 1]; e++) {
    const double other = place[m->cited.node[e] - 1];
    low = other > low ? other : low;
  }
  for (int32_t e = m->citing.end[v]; e < m->citing.end[v + 1]; e++) {
    const double other = place[m->citing.node[e] - 1];
    high = other < high ? other : high;
  }
  return fmin(low + (high - low) * uniform, high);
}

/* The terms that depend on v, if it were in band b. */
static double log_chance(const order_model *m, const int32_t *band, int32_t v,
                         int32_t b) {
  const int32_t *cited = m->cited.end + v, *citing = m->citing.end + v;
  double sum = m->base[b] + (cited[1] - cited[0]) * m->per_sent[b] +
               (citing[1] - citing[0]) * m->per_gained[b];
  for (int32_t e = cited[0]; e < cited[1]; e++)
    sum += m->lag[b - band[m->cited.node[e] - 1]];
  for (int32_t e = citing[0]; e < citing[1]; e++)
    sum += m->lag[band[m->citing.node[e] - 1] - b];
  return sum;
}

void order_redraw(const order_model *m, const int32_t *stream, uint64_t seed,
                  int32_t sweeps, double *place, int32_t *band,
                  void (*poll)(void)) {
  for (int32_t v = 0; v < m->n_nodes; v++) band[v] = band_of(m, place[v]);
  for (int32_t sweep = 0; sweep < sweeps; sweep++) {
    /* Going each way in turn lets a chain of nodes move either way. */
    for (int32_t i = 0; i < m->n_nodes; i++) {
      const int32_t v = sweep % 2 ? i : m->n_nodes - 1 - i;
      rng g = rng_stream(seed * (uint64_t)sweeps + (uint64_t)sweep,
                         (uint64_t)stream[v]);
      const double proposed = propose(m, place, v, rng_uniform(&g));
      const int32_t b = band_of(m, proposed);
      if (b == band[v] ||
          rng_uniform(&g) < exp(log_chance(m, band, v, b) -
                                log_chance(m, band, v, band[v]))) {
        place[v] = proposed;
        band[v] = b;
      }
    }
    poll();
  }
}

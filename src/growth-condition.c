/* See growth.h. A node's class is a Markov chain over the steps, so a backward
 * pass gives the weight that the observed counts put on each earlier state. */
#include "growth.h"
#include <stdlib.h>

pa_status growth_condition(const growth_model *m, const double *clock,
                           const double *observed, double *path) {
  const size_t n = (size_t)m->n_classes;
  double *weight = malloc((n + 1) * sizeof *weight);
  if (!weight) return PA_NO_MEMORY;
  const double *last = path + (size_t)(m->n_points - 1) * (n + 1);
  for (size_t k = 0; k <= n; k++)
    weight[k] = last[k] > 0 ? observed[k] / last[k] : 0;
  for (size_t i = (size_t)m->n_points; i-- > 0;) {
    for (size_t k = 0; k <= n; k++) path[i * (n + 1) + k] *= weight[k];
    double onward = weight[n];
    for (size_t k = n; k-- > 0;) {
      const growth_shares p =
          growth_shares_at(m->attach[k] / m->width[k] * clock[i]);
      const double here = weight[k];
      weight[k] = p.keeps_old * here + p.loses_old * onward;
      onward = p.keeps_new * here + p.loses_new * onward;
    }
  }
  free(weight);
  return PA_OK;
}

/* Cholesky's factor of a matrix that may be singular. */
#ifndef PREFATTACH_CHOLESKY_H
#define PREFATTACH_CHOLESKY_H

#include <stdint.h>

/* Factors the `n_columns` listed `columns` of the symmetric `matrix`, which has
 * `size` rows. They are taken in order, and one is skipped unless it adds more
 * than its `floor` to those before it. Columns count from 1.
 *
 * Returns how many were kept, and moves those to the front of `columns`. The
 * upper triangular factor fills the corner of `root`, a zeroed square matrix
 * with `n_columns` rows. */
int32_t ordered_cholesky(const double *matrix, int32_t size,
                         const double *floor, int32_t *columns,
                         int32_t n_columns, double *root);

#endif

/* Numbers node ids 1, 2, ... in order of first appearance, in linear time.
 * An id is any 64 bits. Memory follows the number of ids, never their size. */
#ifndef PREFATTACH_IDS_H
#define PREFATTACH_IDS_H

#include "status.h"
#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint64_t id;
  int32_t code; /* 0 while the cell is free */
} id_cell;

/* Starts zeroed, or from ids_use_range(). */
typedef struct {
  int32_t n_ids;
  int32_t *by_offset; /* the codes of a narrow range, indexed by id - lowest */
  uint64_t lowest;
  id_cell *cells; /* otherwise a hash table of 2^bits cells */
  int bits;
} id_table;

/* Promises that every id lies in [lowest, lowest + span), modulo 2^64. */
pa_status ids_use_range(id_table *self, uint64_t lowest, size_t span);

pa_status ids_encode(id_table *self, const uint64_t *ids, size_t n,
                     int32_t *codes);

void ids_free(id_table *self);

typedef struct {
  int32_t lowest, highest;
  int64_t sum;
} id_summary;

/* Of at most 2^31 ids. With none, `lowest` lies above `highest`. */
id_summary ids_summarise(const int32_t *ids, size_t n);

/* Sets `used` to 1 for each id. Returns whether all lay from 0 to `span` - 1.
 */
int ids_mark(const int32_t *ids, size_t n, size_t span, int threads,
             char *used);

#endif

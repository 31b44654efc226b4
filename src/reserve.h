/* Growing arrays. */
#ifndef PREFATTACH_RESERVE_H
#define PREFATTACH_RESERVE_H

#include <stdint.h>
#include <stdlib.h>

/* Returns `array` with room for `needed` > 0 items, or NULL if memory is
 * short, in which case `array` is untouched. */
static inline void *reserve(void *array, size_t *room, size_t needed,
                            size_t item_size) {
  if (needed <= *room) return array;
  if (needed > SIZE_MAX / 2 / item_size) return NULL;
  void *larger = realloc(array, 2 * needed * item_size);
  if (larger) *room = 2 * needed;
  return larger;
}

#endif

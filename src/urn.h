/* The nodes of a growing network, arranged so that one can be drawn with
 * probability proportional to A_degree, exactly and in constant expected time.
 *
 * Slots. Nodes of degree k < cutoff share slot k. Slot `cutoff` is a gate
 * that they pass on their way to a slot of their own (a hub). A slot's weight
 * is count * A_degree.
 *
 * Tokens. Each slot holds enough tokens, worth `unit` each, to cover its
 * weight. Draw a token and accept it with probability weight / cover.
 *
 * Spill. A weight that leaps far past its cover, as under a jagged kernel,
 * would need too many tokens and soon leave them stale. Its excess is drawn
 * from a short list instead.
 *
 * Rebuilding. Rejections and spill draws run up a debt, and the tokens are
 * dealt anew once it matches the cost of doing so. */
#ifndef PREFATTACH_URN_H
#define PREFATTACH_URN_H

#include "kernel.h"
#include <stdbool.h>
#include <stddef.h>

enum { URN_MAX_SPILL = 32 };

typedef struct {
  const double *attach; /* A_degree; the next degree's value follows it */
  double cover;
  int32_t count, degree;
} slot;

typedef struct window {
  struct window *next;
  double values[KERNEL_WINDOW + 1];
} window;

typedef struct {
  const kernel *kernel;
  slot *slots;
  int32_t *tokens;
  int32_t n_slots, cutoff, n_tokens, token_limit;
  double unit;
  int64_t credit; /* rebuild when it runs out */
  bool stale;     /* covers are not to be trusted: rebuild before drawing */
  int32_t n_spill, spill[URN_MAX_SPILL];
  window *windows;
  int32_t *scratch;
  size_t slot_room, token_room, scratch_room;
} urn;

typedef struct {
  int32_t degree, count;
} degree_count;

static inline double slot_weight(const slot *s) {
  return s->count * *s->attach;
}

/* Starts a network of two isolated nodes. `self` is zeroed or used before,
 * and the kernel has its first page. */
pa_status urn_reset(urn *self, const kernel *attachment);

/* Call when slot `*index` outweighs its cover. On PA_NEEDS_KERNEL, call again
 * with the same `index` variable once there is another page. */
pa_status urn_cover(urn *self, int32_t *index);

/* Deals the tokens anew, `events` events into the simulation. */
pa_status urn_rebuild(urn *self, int64_t events);

/* Writes the degrees that occur, ascending, to `table`, which has room for
 * n_slots rows. Ends the simulation: the urn must be reset afterwards. */
pa_status urn_tabulate(urn *self, degree_count *table, int32_t *rows);

void urn_free(urn *self);

#endif

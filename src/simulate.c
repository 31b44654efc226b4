/* The hot loop. See simulate.h, and urn.h for the sampling scheme. */
#include "simulate.h"

enum { REJECTED = -1 };

pa_status simulation_start(simulation *self, const schedule *plan,
                           const kernel *attachment, rng stream,
                           int32_t *trace) {
  *self = (simulation){
      .urn = self->urn, .rng = stream, .schedule = plan, .trace = trace};
  return urn_reset(&self->urn, attachment);
}

/* One word picks the token, and what is left of it decides acceptance. */
static inline int32_t try_token(const urn *u, rng *g) {
  const uint64_t word = rng_word(g);
  const uint32_t n = (uint32_t)u->n_tokens;
  const int32_t index = u->tokens[product_high(word, n)];
  const slot *s = &u->slots[index];
  if (PA_RARELY(unit_fraction(word * n) * s->cover >= slot_weight(s)))
    return REJECTED;
  return index;
}

/* Draws from the excess of spilled slots and from the tokens together. */
static inline int32_t try_spill(urn *u, rng *g) {
  double running[URN_MAX_SPILL], total = 0;
  int32_t n = 0;
  for (int32_t i = 0; i < u->n_spill; i++) {
    const slot *s = &u->slots[u->spill[i]];
    const double excess = slot_weight(s) - s->cover;
    if (excess > 0) {
      total += excess;
      running[n] = total;
      u->spill[n++] = u->spill[i];
    }
  }
  u->n_spill = n;
  if (n == 0) return try_token(u, g);
  const double point = rng_uniform(g) * (total + u->n_tokens * u->unit);
  if (point >= total) return try_token(u, g);
  int32_t chosen = 0;
  for (int32_t i = 0; i < n - 1; i++) chosen += point >= running[i];
  return u->spill[chosen];
}

static inline pa_status draw(simulation *self, rng *g, int32_t *index) {
  urn *const u = &self->urn;
  for (;;) {
    if (PA_RARELY(u->stale)) {
      const pa_status status = urn_rebuild(u, self->cursor.event);
      if (status != PA_OK) return status;
    }
    if (PA_RARELY(u->n_spill)) {
      *index = try_spill(u, g);
      /* Tokens that are dealt while a weight is leaping soon go stale again, so
       * a larger debt is allowed here. */
      u->stale = --u->credit < -2 * (int64_t)u->token_limit;
      if (*index != REJECTED) return PA_OK;
    } else {
      *index = try_token(u, g);
      if (!PA_RARELY(*index == REJECTED)) return PA_OK;
      u->stale = --u->credit < 0;
    }
  }
}

static inline pa_status add_nodes(urn *u, int32_t n) {
  slot *isolated = &u->slots[0];
  isolated->count += n;
  if (!PA_RARELY(slot_weight(isolated) > isolated->cover)) return PA_OK;
  int32_t index = 0;
  return urn_cover(u, &index);
}

/* Gives one node of the slot an edge, and returns the slot it is then in. A hub
 * stays in its slot, whose degree rises. Any other node moves to the next slot.
 * Which it is can't be predicted, so this does both without a branch. */
static inline int32_t add_edge(urn *u, int32_t index) {
  const int32_t is_hub = index > u->cutoff, is_shared = 1 - is_hub;
  slot *from = &u->slots[index];
  from->attach += is_hub;
  from->degree += is_hub;
  from->count--;
  from[is_shared].count++;
  return index + is_shared;
}

static pa_status cover_waiting(simulation *self) {
  const pa_status status = urn_cover(&self->urn, &self->waiting);
  if (status == PA_OK) self->waiting = 0;
  return status;
}

static pa_status finish_block(simulation *self) {
  urn *const u = &self->urn;
  int32_t *const trace =
      self->trace ? self->trace + (self->cursor.event - self->block_length)
                  : NULL;
  /* Local copies stay in registers. */
  rng g = self->rng;
  uint64_t edges = self->edges;
  int done = self->done;
  pa_status status = PA_OK;

  while (edges) {
    const int position = lowest_bit(edges);
    edges &= edges - 1;
    status = add_nodes(u, position - done);
    if (PA_RARELY(status != PA_OK)) break;
    done = position + 1;

    int32_t index;
    status = draw(self, &g, &index);
    if (PA_RARELY(status != PA_OK)) break;
    if (PA_RARELY(trace)) trace[position] = u->slots[index].degree;

    index = add_edge(u, index);
    if (PA_RARELY(slot_weight(&u->slots[index]) > u->slots[index].cover)) {
      self->waiting = index;
      status = cover_waiting(self);
      if (status != PA_OK) break;
    }
  }
  if (status == PA_OK) {
    status = add_nodes(u, self->block_length - done);
    done = self->block_length;
  }
  self->rng = g;
  self->edges = edges;
  self->done = done;
  return status;
}

pa_status simulation_run(simulation *self, int blocks) {
  pa_status status = self->waiting ? cover_waiting(self) : PA_OK;
  for (; status == PA_OK; blocks--) {
    if (self->done == self->block_length) {
      if (self->cursor.event == self->schedule->events) return PA_OK;
      if (blocks <= 0) return PA_PAUSED;
      self->edges = schedule_next(self->schedule, &self->cursor, &self->rng,
                                  &self->block_length);
      self->done = 0;
    }
    status = finish_block(self);
  }
  return status;
}

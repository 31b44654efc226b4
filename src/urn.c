/* Upkeep of the urn: everything but the draw itself. See urn.h. */
#include "urn.h"
#include "reserve.h"
#include <math.h>
#include <string.h>

/* These trade rejections against upkeep. None changes the distribution. */
enum {
  BASE_TOKENS = 64,
  FEWEST_PER_SLOT = 4,
  MOST_PER_SLOT = 32,
  EVENTS_PER_TOKEN = 32,
  MAX_LEAP = 48, /* tokens that one step may add; more spills */
  NODES_PER_CLASS = 12,
  CREDIT_PER_TOKEN = 1
};
static const double headroom = 0.03;

/* Below this a token's worth would underflow. */
static const double least_total_weight = 1e-290;
static const double gate_weight = 1, end_of_page = INFINITY;

static slot empty_gate(int32_t degree) {
  return (slot){&gate_weight, 0, 0, degree};
}

static bool reserve_slots(urn *self, int32_t needed) {
  slot *slots =
      reserve(self->slots, &self->slot_room, (size_t)needed, sizeof *slots);
  if (slots) self->slots = slots;
  return slots != NULL;
}

static void free_windows(urn *self) {
  while (self->windows) {
    window *next = self->windows->next;
    free(self->windows);
    self->windows = next;
  }
}

pa_status urn_reset(urn *self, const kernel *attachment) {
  if (!reserve_slots(self, 2)) return PA_NO_MEMORY;
  free_windows(self);
  self->kernel = attachment;
  self->slots[0] = (slot){kernel_locate(attachment, 0), 0, 2, 0};
  self->slots[1] = empty_gate(1);
  self->cutoff = 1;
  self->n_slots = 2;
  self->n_spill = 0;
  self->stale = true;
  return PA_OK;
}

/* Points a hub that has reached an end mark at its next values. */
static pa_status turn_page(urn *self, slot *hub) {
  if (hub->degree < self->kernel->formula_from) {
    const double *next = kernel_locate(self->kernel, hub->degree);
    if (!next) return PA_NEEDS_KERNEL;
    hub->attach = next;
    return PA_OK;
  }
  /* A hub that has reached the end of a window reuses that window. */
  window *found = self->windows;
  while (found && found->values + KERNEL_WINDOW != hub->attach)
    found = found->next;
  if (!found) {
    found = malloc(sizeof *found);
    if (!found) return PA_NO_MEMORY;
    found->next = self->windows;
    self->windows = found;
  }
  kernel_fill_window(self->kernel, hub->degree, found->values);
  hub->attach = found->values;
  return PA_OK;
}

static inline void deal(urn *self, int32_t index, int32_t n) {
  int32_t *next = self->tokens + self->n_tokens;
  /* Whole groups of four make the loop predictable; the array has slack. */
  for (int32_t i = 0; i < n; i += 4)
    next[i] = next[i + 1] = next[i + 2] = next[i + 3] = index;
  self->n_tokens += n;
  self->slots[index].cover += n * self->unit;
}

static void spill(urn *self, int32_t index) {
  for (int32_t i = 0; i < self->n_spill; i++)
    if (self->spill[i] == index) return;
  if (self->n_spill == URN_MAX_SPILL) {
    self->stale = true;
  } else {
    self->spill[self->n_spill++] = index;
  }
}

pa_status urn_cover(urn *self, int32_t *index) {
  if (*index == self->cutoff) {
    if (!reserve_slots(self, self->n_slots + 1)) return PA_NO_MEMORY;
    self->slots[self->cutoff].count = 0;
    *index = self->n_slots++;
    self->slots[*index] = (slot){&end_of_page, 0, 1, self->cutoff};
  }
  slot *s = &self->slots[*index];
  if (isinf(*s->attach)) {
    const pa_status status = turn_page(self, s);
    if (status != PA_OK) return status;
  }
  const double excess = slot_weight(s) - s->cover;
  if (self->stale || excess <= 0) return PA_OK;
  if (excess > MAX_LEAP * self->unit) {
    spill(self, *index);
    return PA_OK;
  }
  const int32_t n = (int32_t)((excess + headroom * s->cover) / self->unit) + 1;
  if (n > self->token_limit - self->n_tokens) {
    self->stale = true;
  } else {
    deal(self, *index, n);
  }
  return PA_OK;
}

/* How many hubs have each of the `span` degrees from the cutoff up. */
static const int32_t *count_hubs(urn *self, int32_t span) {
  const size_t length = (size_t)span + 1;
  int32_t *counts =
      reserve(self->scratch, &self->scratch_room, length, sizeof *counts);
  if (!counts) return NULL;
  self->scratch = counts;
  memset(counts, 0, length * sizeof *counts);
  for (int32_t i = self->cutoff + 1; i < self->n_slots; i++) {
    const int32_t above = self->slots[i].degree - self->cutoff;
    counts[above < span ? above : span]++;
  }
  return counts;
}

/* Packs the hubs of at least this degree behind the gate; returns how many. */
static int32_t keep_hubs_from(urn *self, int32_t degree) {
  slot *hubs = self->slots + self->cutoff + 1;
  const int32_t n_hubs = self->n_slots - self->cutoff - 1;
  int32_t kept = 0;
  for (int32_t i = 0; i < n_hubs; i++) {
    const slot hub = hubs[i];
    hubs[kept] = hub;
    kept += hub.degree >= degree;
  }
  return kept;
}

/* Lets crowded degrees share a slot. Sparse ones must not: a lone node would
 * leave stale tokens behind at every step. */
static pa_status raise_cutoff(urn *self) {
  const int32_t old = self->cutoff;
  const int32_t span = (self->n_slots - old - 1) / NODES_PER_CLASS;
  const int32_t *counts = count_hubs(self, span);
  if (!counts) return PA_NO_MEMORY;

  /* The cutoff rises to where the most slots are saved. */
  int32_t rise = 0, saving = 0, best = 0;
  for (int32_t i = 0; i < span && old + i < self->kernel->formula_from; i++) {
    saving += counts[i] - NODES_PER_CLASS;
    if (saving > best) {
      best = saving;
      rise = i + 1;
    }
  }
  if (rise == 0) return PA_OK;

  const int32_t kept = keep_hubs_from(self, old + rise);
  slot *first = self->slots + old;
  memmove(first + rise + 1, first + 1, (size_t)kept * sizeof *first);
  for (int32_t i = 0; i < rise; i++)
    first[i] =
        (slot){kernel_locate(self->kernel, old + i), 0, counts[i], old + i};
  first[rise] = empty_gate(old + rise);
  self->cutoff = old + rise;
  self->n_slots = self->cutoff + 1 + kept;
  return PA_OK;
}

/* More tokens mean fewer rejections, once the run is long enough to pay. */
static int32_t tokens_to_deal(int32_t n_slots, int64_t events) {
  int64_t per_slot = events / EVENTS_PER_TOKEN / n_slots;
  if (per_slot < FEWEST_PER_SLOT) per_slot = FEWEST_PER_SLOT;
  if (per_slot > MOST_PER_SLOT) per_slot = MOST_PER_SLOT;
  return BASE_TOKENS + (int32_t)per_slot * n_slots;
}

pa_status urn_rebuild(urn *self, int64_t events) {
  const pa_status status = raise_cutoff(self);
  if (status != PA_OK) return status;

  double total = 0;
  for (int32_t i = 0; i < self->n_slots; i++)
    total += slot_weight(&self->slots[i]);
  if (total < least_total_weight) return PA_NO_WEIGHT;

  const int32_t share = tokens_to_deal(self->n_slots, events);
  self->token_limit = 2 * share + self->n_slots;
  int32_t *tokens = reserve(self->tokens, &self->token_room,
                            (size_t)self->token_limit + 4, sizeof *tokens);
  if (!tokens) return PA_NO_MEMORY;
  self->tokens = tokens;
  self->unit = total / share;
  self->n_tokens = 0;
  const double per_weight = (1 + headroom) / self->unit;
  for (int32_t i = 0; i < self->n_slots; i++) {
    const double weight = slot_weight(&self->slots[i]);
    self->slots[i].cover = 0;
    if (weight > 0) deal(self, i, (int32_t)(weight * per_weight) + 1);
  }
  self->credit = (int64_t)CREDIT_PER_TOKEN * share;
  self->n_spill = 0;
  self->stale = false;
  return PA_OK;
}

static int by_degree(const void *a, const void *b) {
  const int32_t x = ((const slot *)a)->degree, y = ((const slot *)b)->degree;
  return (x > y) - (x < y);
}

pa_status urn_tabulate(urn *self, degree_count *table, int32_t *rows) {
  /* Most hubs are near the cutoff: count those, and sort only the rest. */
  const int32_t cutoff = self->cutoff, span = 4 * self->n_slots;
  const int32_t *counts = count_hubs(self, span);
  if (!counts) return PA_NO_MEMORY;

  int32_t n = 0;
  for (int32_t k = 0; k < cutoff + span; k++) {
    const int32_t count =
        k < cutoff ? self->slots[k].count : counts[k - cutoff];
    table[n] = (degree_count){k, count};
    n += count > 0;
  }
  const int32_t n_far = keep_hubs_from(self, cutoff + span);
  slot *far = self->slots + cutoff + 1;
  qsort(far, (size_t)n_far, sizeof *far, by_degree);
  for (int32_t i = 0; i < n_far; i++) {
    if (i == 0 || far[i].degree != far[i - 1].degree)
      table[n++] = (degree_count){far[i].degree, 0};
    table[n - 1].count++;
  }
  *rows = n;
  return PA_OK;
}

void urn_free(urn *self) {
  free_windows(self);
  free(self->slots);
  free(self->tokens);
  free(self->scratch);
  *self = (urn){0};
}

/* Random streams that threads can own, which R's generator cannot give.
 * The algorithms are xoshiro256++ (Blackman and Vigna 2021), seeded through
 * SplitMix64 (Steele, Lea and Flood 2014). */
#ifndef PREFATTACH_RNG_H
#define PREFATTACH_RNG_H

#include "bits.h"

typedef struct {
  uint64_t a, b, c, d;
} rng;

static inline uint64_t rng_scramble(uint64_t x) {
  x = (x ^ (x >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
  x = (x ^ (x >> 27)) * UINT64_C(0x94d049bb133111eb);
  return x ^ (x >> 31);
}

/* Stream number `index` of a seed. No two indices share a state word. */
static inline rng rng_stream(uint64_t seed, uint64_t index) {
  const uint64_t stride = UINT64_C(0x9e3779b97f4a7c15);
  const uint64_t x = rng_scramble(seed) + 4 * index * stride;
  return (rng){rng_scramble(x + stride), rng_scramble(x + 2 * stride),
               rng_scramble(x + 3 * stride), rng_scramble(x + 4 * stride)};
}

static inline uint64_t rng_rotate(uint64_t x, int by) {
  return (x << by) | (x >> (64 - by));
}

static inline uint64_t rng_word(rng *g) {
  const uint64_t word = rng_rotate(g->a + g->d, 23) + g->a;
  const uint64_t shifted = g->b << 17;
  g->c ^= g->a;
  g->d ^= g->b;
  g->b ^= g->c;
  g->a ^= g->d;
  g->c ^= shifted;
  g->d = rng_rotate(g->d, 45);
  return word;
}

/* A word's leading 53 bits as a number in [0, 1). */
static inline double unit_fraction(uint64_t word) {
  return (double)(int64_t)(word >> 11) * 0x1p-53;
}

static inline double rng_uniform(rng *g) { return unit_fraction(rng_word(g)); }

static inline int32_t rng_below(rng *g, int32_t bound) {
  return (int32_t)product_high(rng_word(g), (uint32_t)bound);
}

#endif

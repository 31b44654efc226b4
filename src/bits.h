/* Word operations, with portable fallbacks that give the same values. */
#ifndef PREFATTACH_BITS_H
#define PREFATTACH_BITS_H

#include <stdint.h>

#if defined(__GNUC__) && !defined(PA_PORTABLE)
#define PA_RARELY(condition) __builtin_expect(!!(condition), 0)
#else
#define PA_RARELY(condition) (condition)
#endif

/* Position of the lowest set bit. `word` must not be 0. */
static inline int lowest_bit(uint64_t word) {
#if defined(__GNUC__) && !defined(PA_PORTABLE)
  return __builtin_ctzll(word);
#else
  int position = 0;
  for (; !(word & 1U); word >>= 1) position++;
  return position;
#endif
}

/* The part of word * factor above bit 64. */
static inline uint32_t product_high(uint64_t word, uint32_t factor) {
#if defined(__SIZEOF_INT128__) && !defined(PA_PORTABLE)
  __extension__ typedef unsigned __int128 wide;
  return (uint32_t)(((wide)word * factor) >> 64);
#else
  const uint64_t low = (word & UINT32_MAX) * factor;
  return (uint32_t)(((word >> 32) * factor + (low >> 32)) >> 32);
#endif
}

#endif

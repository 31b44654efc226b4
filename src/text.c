/* See text.h. */
#include "text.h"
#include "rng.h"
#include <string.h>

int text_is_ascii(const char *text, size_t length) {
  uint64_t seen = 0, word = 0;
  for (; length >= sizeof word; text += sizeof word, length -= sizeof word) {
    memcpy(&word, text, sizeof word);
    seen |= word;
  }
  return !((seen | text_head(text, length)) & 0x8080808080808080u);
}

static size_t line_end(const char *text, size_t length, size_t at) {
  const char *const found = memchr(text + at, '\n', length - at);
  return found ? (size_t)(found - text) : length;
}

size_t text_next_field(const char *text, size_t length, size_t at) {
  for (; at < length; at = line_end(text, length, at) + 1)
    if ((at == 0 || text[at - 1] == '\n') && !text_is_space(text[at]))
      return at;
  return length;
}

size_t text_join_lines(const char *text, size_t length, int is_list,
                       char *joined) {
  size_t n = 0;
  for (size_t at = 0; at < length; at = line_end(text, length, at) + 1) {
    size_t start = at, end = line_end(text, length, at);
    while (start < end && text_is_space(text[start])) start++;
    while (start < end && text_is_space(text[end - 1])) end--;
    if (start == end) continue;
    /* The separator fits, as it replaces a line end and an indent. */
    if (n > 0 && is_list) joined[n++] = ';';
    if (n > 0) joined[n++] = ' ';
    memcpy(joined + n, text + start, end - start);
    n += end - start;
  }
  return n;
}

/* The length of the punctuation mark beyond ASCII that starts `text`, or 0.
 * Latin-1's marks start with the byte C2, and the dashes, curly quotes and
 * spaces of U+2000 to U+207F with E2 80 or E2 81. */
static size_t wide_mark_length(const unsigned char *text, size_t length) {
  if (length >= 2 && text[0] == 0xc2) return 2;
  if (length >= 3 && text[0] == 0xe2 && (text[1] == 0x80 || text[1] == 0x81))
    return 3;
  return 0;
}

static inline char ascii_upper(unsigned char c) {
  return (char)(c - ('a' - 'A') * ((unsigned char)(c - 'a') < 26));
}

size_t text_key(const char *text, size_t length, char *key) {
  const unsigned char *const bytes = (const unsigned char *)text;
  size_t n = 0;
  for (size_t i = 0; i < length; i++) {
    const unsigned char c = bytes[i];
    const size_t mark = c < 0x80 ? 0 : wide_mark_length(bytes + i, length - i);
    if (mark > 0) {
      i += mark - 1;
      continue;
    }
    /* Every byte is written, and the next overwrites it unless it counts. A
     * branch here would be mispredicted at every word. */
    key[n] = ascii_upper(c);
    const int is_letter = (unsigned char)(key[n] - 'A') < 26;
    const int is_digit = (unsigned char)(c - '0') < 10;
    n += (size_t)(is_letter | is_digit | (c >= 0x80));
  }
  return n;
}

size_t text_upper(const char *text, size_t length, char *key) {
  size_t n = 0;
  for (size_t i = 0; i < length; i++)
    if (text[i] != '\\' && text[i] != '{' && text[i] != '}')
      key[n++] = ascii_upper((unsigned char)text[i]);
  return n;
}

uint64_t text_hash(const char *text, size_t length) {
  uint64_t hash = rng_scramble(length), word = 0;
  for (; length >= sizeof word; text += sizeof word, length -= sizeof word) {
    memcpy(&word, text, sizeof word);
    hash = rng_scramble(hash ^ word);
  }
  return rng_scramble(hash ^ text_head(text, length));
}

uint64_t text_head(const char *text, size_t length) {
  uint64_t head = 0;
  for (size_t i = 0; i < sizeof head; i++)
    head = head << 8 | (i < length ? (unsigned char)text[i] : 0u);
  return head;
}

static size_t field_end(const char *text, size_t length, size_t at) {
  for (; at < length; at++) {
    const char c = text[at];
    if (c == ',' || c == '.' || c == ';' || c == '(' || c == ')' || c == '|')
      break;
  }
  return at;
}

/* The first phrase that starts with the `length` bytes of `key`, or -1. */
static int32_t first_with_prefix(const phrase_list *phrases, const char *key,
                                 size_t length) {
  const uint64_t head = text_head(key, length);
  int32_t low = 0, high = phrases->n;
  while (low < high) {
    const int32_t middle = low + (high - low) / 2;
    int is_before = phrases->heads[middle] < head;
    if (phrases->heads[middle] == head)
      is_before = strncmp(phrases->keys[middle], key, length) < 0;
    low = is_before ? middle + 1 : low;
    high = is_before ? high : middle;
  }
  if (low == phrases->n) return -1;
  return strncmp(phrases->keys[low], key, length) == 0 ? low : -1;
}

/* The longest phrase that fills whole fields from `start` on, or -1. */
static int32_t longest_phrase_at(const char *text, size_t length, size_t start,
                                 const phrase_list *phrases, char *key) {
  int32_t longest = -1;
  size_t key_length = 0;
  while (start < length) {
    const size_t end = field_end(text, length, start);
    key_length += text_key(text + start, end - start, key + key_length);
    if (key_length == 0) break;
    const int32_t phrase = first_with_prefix(phrases, key, key_length);
    if (phrase < 0) break;
    if (phrases->keys[phrase][key_length] == '\0') longest = phrase;
    start = end + 1;
  }
  return longest;
}

phrase_match text_find_phrase(const char *text, size_t length,
                              const phrase_list *phrases, char *scratch) {
  for (size_t at = 0; at < length; at = field_end(text, length, at) + 1) {
    const int32_t found = longest_phrase_at(text, length, at, phrases, scratch);
    if (found >= 0) return (phrase_match){found, at};
  }
  return (phrase_match){-1, 0};
}

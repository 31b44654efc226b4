/* Cuts up text, and compares it by its letters and digits. All is UTF-8. */
#ifndef PREFATTACH_TEXT_H
#define PREFATTACH_TEXT_H

#include <stddef.h>
#include <stdint.h>

int text_is_ascii(const char *text, size_t length);

static inline int text_is_space(char c) {
  return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

/* In tagged text, a line that is neither blank nor indented starts a field.
 * Returns the first such start from `at` on, or `length`. Lines end with LF. */
size_t text_next_field(const char *text, size_t length, size_t at);

/* Writes the lines of one field, trimmed and joined by a space, or for a list
 * by a semicolon and a space. Returns the length, at most that of `text`. */
size_t text_join_lines(const char *text, size_t length, int is_list,
                       char *joined);

/* Writes the key of `text`, and returns its length. A key is the text without
 * spaces and punctuation, and with ASCII letters in upper case. `key` needs
 * room for `length` bytes, and gets no closing zero. */
size_t text_key(const char *text, size_t length, char *key);

/* As text_key(), but punctuation stays, as it must in a DOI. Only the
 * backslashes and braces that BibTeX adds are left out. */
size_t text_upper(const char *text, size_t length, char *key);

/* The same for the same bytes, and otherwise as good as random. */
uint64_t text_hash(const char *text, size_t length);

/* The first eight bytes as one number, which sorts as strcmp() does. */
uint64_t text_head(const char *text, size_t length);

/* Distinct keys, none of them empty, in the order of strcmp(). `heads` has the
 * text_head() of each, so that a search seldom has to visit the keys. */
typedef struct {
  const char *const *keys;
  const uint64_t *heads;
  int32_t n;
} phrase_list;

typedef struct {
  int32_t phrase; /* its place in the list, or -1 if none was found */
  size_t start;   /* how many bytes of the text come before it */
} phrase_match;

/* Finds the first phrase that fills one or more whole fields of `text`, and the
 * longest of those that start there. A field ends at any of , . ; ( ) and |.
 * `scratch` needs room for `length` bytes. */
phrase_match text_find_phrase(const char *text, size_t length,
                              const phrase_list *phrases, char *scratch);

#endif

/* Splits and compares R's strings, which must be in UTF-8. R's own functions
 * make several copies of each string, and an export holds millions. */
#include "ffi.h"
#include "ids.h"
#include "text.h"
#include <string.h>

enum { STRINGS_PER_CHECK = 1 << 16 };

static void check_interrupt(R_xlen_t i) {
  if (i % STRINGS_PER_CHECK == 0) R_CheckUserInterrupt();
}

/* Room for any one of the strings, until the entry point returns. */
static char *room_for_longest(SEXP text) {
  ffi_require(Rf_isString(text), "text");
  size_t longest = 0;
  for (R_xlen_t i = 0; i < Rf_xlength(text); i++) {
    const size_t length = (size_t)LENGTH(STRING_ELT(text, i));
    if (length > longest) longest = length;
  }
  return R_alloc(longest + 1, 1);
}

static const char *piece_end(const char *at, const char *end, int separator) {
  const char *const found = memchr(at, separator, (size_t)(end - at));
  return found ? found : end;
}

static SEXP make_string(const char *start, size_t length) {
  return Rf_mkCharLenCE(start, (int)length, CE_UTF8);
}

/* The `pieces` of all strings, end to end, and their `counts`. As in
 * strsplit(), a separator at the very end starts no piece. None may be NA. */
static SEXP ffi_split_text(SEXP text, SEXP byte) {
  ffi_require(Rf_isString(text), "text");
  const int separator = *ffi_integers(byte, 1);
  const R_xlen_t n = Rf_xlength(text);
  const char *names[] = {"pieces", "counts", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));

  int32_t *const counts = ffi_add_integers(out, 1, n);
  R_xlen_t total = 0;
  for (R_xlen_t i = 0; i < n; i++) {
    const char *at = CHAR(STRING_ELT(text, i));
    const char *const end = at + LENGTH(STRING_ELT(text, i));
    for (; at < end; at = piece_end(at, end, separator) + 1) counts[i]++;
    total += counts[i];
  }

  SEXP pieces = SET_VECTOR_ELT(out, 0, Rf_allocVector(STRSXP, total));
  R_xlen_t next = 0;
  for (R_xlen_t i = 0; i < n; i++) {
    const char *at = CHAR(STRING_ELT(text, i));
    const char *const end = at + LENGTH(STRING_ELT(text, i));
    while (at < end) {
      const char *const stop = piece_end(at, end, separator);
      SET_STRING_ELT(pieces, next++, make_string(at, (size_t)(stop - at)));
      check_interrupt(next);
      at = stop + 1;
    }
  }
  UNPROTECT(1);
  return out;
}

/* Splits the bytes of a tagged file into the `tags` and `values` of its fields.
 * The lines of a field are joined by "; " if its tag is among `list_tags`, and
 * otherwise by a space. */
static SEXP ffi_split_tagged(SEXP bytes, SEXP list_tags) {
  ffi_require(TYPEOF(bytes) == RAWSXP && Rf_xlength(bytes) < INT32_MAX / 2 &&
                  Rf_isString(list_tags),
              "bytes and tags");
  const char *const text = (const char *)RAW(bytes);
  const size_t length = (size_t)Rf_xlength(bytes);
  R_xlen_t n = 0;
  size_t longest = 0;
  for (size_t at = text_next_field(text, length, 0); at < length; n++) {
    const size_t next = text_next_field(text, length, at + 1);
    if (next - at > longest) longest = next - at;
    at = next;
  }

  char *const value = R_alloc(longest + 1, 1);
  const char *names[] = {"tags", "values", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  SEXP tags = SET_VECTOR_ELT(out, 0, Rf_allocVector(STRSXP, n));
  SEXP values = SET_VECTOR_ELT(out, 1, Rf_allocVector(STRSXP, n));
  size_t at = text_next_field(text, length, 0);
  for (R_xlen_t i = 0; i < n; i++) {
    check_interrupt(i);
    const size_t next = text_next_field(text, length, at + 1);
    size_t tag_end = at;
    while (tag_end < next && !text_is_space(text[tag_end])) tag_end++;
    SET_STRING_ELT(tags, i, make_string(text + at, tag_end - at));
    int is_list = 0;
    for (R_xlen_t k = 0; k < Rf_xlength(list_tags); k++)
      is_list |= STRING_ELT(list_tags, k) == STRING_ELT(tags, i);
    const size_t size =
        text_join_lines(text + tag_end, next - tag_end, is_list, value);
    SET_STRING_ELT(values, i, make_string(value, size));
    at = next;
  }
  UNPROTECT(1);
  return out;
}

/* Where regexpr() or gregexpr() found a pattern, in bytes from 1. A start
 * below 1 stands for no match. */
typedef struct {
  const int32_t *start, *length;
  R_xlen_t n;
} matches;

static matches matches_of(SEXP found) {
  const R_xlen_t n = Rf_xlength(found);
  SEXP lengths = Rf_getAttrib(found, Rf_install("match.length"));
  return (matches){ffi_integers(found, n), ffi_integers(lengths, n), n};
}

typedef struct {
  SEXP text, separators, out;
  id_table table;
} splitting;

/* The number of the item from `start` to `end`, or 0 if it is blank. An item
 * that is new to `table` is stored in `items`. */
static int32_t number_item(const char *start, const char *end, id_table *table,
                           SEXP items) {
  while (start < end && text_is_space(start[0])) start++;
  while (start < end && text_is_space(end[-1])) end--;
  if (start == end) return 0;
  const size_t length = (size_t)(end - start);
  const uint64_t hash = text_hash(start, length);
  const int32_t known = table->n_ids;
  int32_t item = 0;
  ffi_check(ids_encode(table, &hash, 1, &item));
  if (item > known) SET_STRING_ELT(items, known, make_string(start, length));
  return item;
}

static SEXP split_items(void *data) {
  splitting *const s = data;
  const R_xlen_t n = Rf_xlength(s->text);
  R_xlen_t most = n;
  for (R_xlen_t i = 0; i < n; i++)
    most += Rf_xlength(VECTOR_ELT(s->separators, i));
  SEXP items = SET_VECTOR_ELT(s->out, 0, Rf_allocVector(STRSXP, most));
  int32_t *const item = ffi_add_integers(s->out, 1, most);
  int32_t *const row = ffi_add_integers(s->out, 2, most);

  R_xlen_t used = 0;
  for (R_xlen_t i = 0; i < n; i++) {
    const char *const cell = CHAR(STRING_ELT(s->text, i));
    const int length = LENGTH(STRING_ELT(s->text, i));
    const matches cuts = matches_of(VECTOR_ELT(s->separators, i));
    const R_xlen_t n_cuts = cuts.n > 0 && cuts.start[0] > 0 ? cuts.n : 0;
    int start = 0;
    for (R_xlen_t k = 0; k <= n_cuts; k++) {
      const int end = k < n_cuts ? cuts.start[k] - 1 : length;
      ffi_require(start <= end && end <= length, "matches within their text");
      item[used] = number_item(cell + start, cell + end, &s->table, items);
      row[used] = (int32_t)i + 1;
      used += item[used] > 0;
      if (k < n_cuts) start = end + cuts.length[k];
    }
    check_interrupt(i);
  }
  SET_VECTOR_ELT(s->out, 0, Rf_xlengthgets(items, s->table.n_ids));
  for (int j = 1; j <= 2; j++)
    SET_VECTOR_ELT(s->out, j, Rf_xlengthgets(VECTOR_ELT(s->out, j), used));
  return s->out;
}

static void free_table(void *data) { ids_free(&((splitting *)data)->table); }

/* Cuts each string at the `separators` that gregexpr() found in it, and trims
 * the pieces. Returns the distinct `items`, and for each piece that is not
 * blank its `item` and `row`. Items are told apart by a hash of 64 bits. */
static SEXP ffi_split_items(SEXP text, SEXP separators) {
  ffi_require(Rf_isString(text) && TYPEOF(separators) == VECSXP &&
                  Rf_xlength(separators) == Rf_xlength(text),
              "text and its matches");
  const char *names[] = {"items", "item", "row", ""};
  splitting s = {text, separators, PROTECT(Rf_mkNamed(VECSXP, names)), {0}};
  R_ExecWithCleanup(split_items, &s, free_table, &s);
  UNPROTECT(1);
  return s.out;
}

/* A hash of the key of what regexpr() `found` in each string, cut to the 53
 * bits that a double holds. It is NA where there is no match, or no key. */
static SEXP ffi_text_codes(SEXP text, SEXP found, SEXP keeps_punctuation) {
  char *const key = room_for_longest(text);
  const matches spans = matches_of(found);
  ffi_require(spans.n == Rf_xlength(text), "a match for each text");
  size_t (*const make_key)(const char *, size_t, char *) =
      *ffi_integers(keeps_punctuation, 1) ? text_upper : text_key;
  SEXP out = PROTECT(Rf_allocVector(REALSXP, spans.n));
  double *const codes = REAL(out);
  for (R_xlen_t i = 0; i < spans.n; i++) {
    codes[i] = NA_REAL;
    if (spans.start[i] < 1) continue;
    SEXP string = STRING_ELT(text, i);
    const int start = spans.start[i] - 1, size = spans.length[i];
    ffi_require(size >= 0 && size <= LENGTH(string) - start, "a match within");
    const size_t length = make_key(CHAR(string) + start, (size_t)size, key);
    if (length > 0) codes[i] = (double)(text_hash(key, length) >> 11);
  }
  UNPROTECT(1);
  return out;
}

/* Whether each string is free of bytes beyond ASCII. */
static SEXP ffi_is_ascii(SEXP text) {
  ffi_require(Rf_isString(text), "text");
  SEXP out = PROTECT(Rf_allocVector(LGLSXP, Rf_xlength(text)));
  for (R_xlen_t i = 0; i < Rf_xlength(text); i++) {
    SEXP string = STRING_ELT(text, i);
    LOGICAL(out)[i] = text_is_ascii(CHAR(string), (size_t)LENGTH(string));
  }
  UNPROTECT(1);
  return out;
}

static SEXP ffi_text_keys(SEXP text) {
  char *const key = room_for_longest(text);
  SEXP keys = PROTECT(Rf_allocVector(STRSXP, Rf_xlength(text)));
  for (R_xlen_t i = 0; i < Rf_xlength(text); i++) {
    check_interrupt(i);
    SEXP string = STRING_ELT(text, i);
    if (string != NA_STRING) {
      const size_t length = text_key(CHAR(string), (size_t)LENGTH(string), key);
      string = make_string(key, length);
    }
    SET_STRING_ELT(keys, i, string);
  }
  UNPROTECT(1);
  return keys;
}

/* For each string, the number of the `phrase` that it holds, or NA, and the
 * text that comes `before` it. `keys` are as a phrase_list needs them. */
static SEXP ffi_find_phrases(SEXP text, SEXP keys) {
  char *const scratch = room_for_longest(text);
  ffi_require(Rf_isString(keys) && Rf_xlength(keys) < INT32_MAX, "keys");
  const int32_t n_keys = (int32_t)Rf_xlength(keys);
  const char **sorted =
      (const char **)R_alloc((size_t)n_keys + 1, sizeof *sorted);
  uint64_t *heads = (uint64_t *)R_alloc((size_t)n_keys + 1, sizeof *heads);
  for (int32_t k = 0; k < n_keys; k++) {
    sorted[k] = CHAR(STRING_ELT(keys, k));
    heads[k] = text_head(sorted[k], strlen(sorted[k]));
  }
  const phrase_list phrases = {sorted, heads, n_keys};

  const R_xlen_t n = Rf_xlength(text);
  const char *names[] = {"phrase", "before", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  int32_t *const phrase = ffi_add_integers(out, 0, n);
  SEXP before = SET_VECTOR_ELT(out, 1, Rf_allocVector(STRSXP, n));
  for (R_xlen_t i = 0; i < n; i++) {
    check_interrupt(i);
    const char *const string = CHAR(STRING_ELT(text, i));
    const size_t length = (size_t)LENGTH(STRING_ELT(text, i));
    const phrase_match found =
        text_find_phrase(string, length, &phrases, scratch);
    phrase[i] = found.phrase < 0 ? NA_INTEGER : found.phrase + 1;
    SET_STRING_ELT(before, i, make_string(string, found.start));
  }
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef text_entries[] = {
    FFI_ENTRY(ffi_split_text, 2),   FFI_ENTRY(ffi_split_tagged, 2),
    FFI_ENTRY(ffi_split_items, 2),  FFI_ENTRY(ffi_text_codes, 3),
    FFI_ENTRY(ffi_is_ascii, 1),     FFI_ENTRY(ffi_text_keys, 1),
    FFI_ENTRY(ffi_find_phrases, 2), FFI_END};

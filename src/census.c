/* See census.h. */
#include "census.h"
#include <string.h>

enum { RUN = 128, BUFFER = 256 * RUN };

/* Judges RUN bytes, each with the byte before and the byte after it. Fixed
 * length, byte counters and no branches let compilers use vector code. */
static void count_run(const unsigned char *bytes, unsigned char separator,
                      census *result) {
  unsigned char lines = 0, marked = 0, padded = 0, zeros = 0, strange = 0;
  for (int i = 0; i < RUN; i++) {
    const unsigned char before = bytes[i], c = bytes[i + 1];
    const unsigned char after = bytes[i + 2];
    const unsigned char starts_line = before == '\n';
    const unsigned char starts_field =
        (before <= ' ') | (before == separator) | (before == '"');
    const unsigned char digit_next = (unsigned char)(after - '0') < 10;
    lines += starts_line & (c != '\n') & (c != '\r');
    marked += starts_line & ((c == '#') | (c == '%'));
    padded += starts_field & ((((c == '0') | (c == '+')) & digit_next) |
                              ((c == '-') & (after == '0')));
    zeros += c == 0;
    strange += (c == 26) | ((c == '\r') & (after != '\n'));
  }
  result->lines += lines;
  result->marked += marked;
  result->padded += padded;
  result->zeros += zeros;
  result->strange += strange;
}

pa_status census_take(FILE *file, int64_t skip, unsigned char separator,
                      census *result) {
  *result = (census){0};
  for (int c = 0, last = 0; skip > 0 && (c = getc(file)) != EOF; last = c) {
    skip -= c == '\n';
    result->strange += last == '\r' && c != '\n';
  }
  /* Two bytes carry over between reads, and line ends pad the last run. */
  unsigned char bytes[2 + BUFFER + RUN] = {'\n', '\n'};
  for (size_t got = BUFFER; got == BUFFER;) {
    got = fread(bytes + 2, 1, BUFFER, file);
    size_t length = got;
    if (got < BUFFER) {
      length = (got / RUN + 1) * RUN;
      memset(bytes + 2 + got, '\n', length - got);
    }
    for (size_t at = 0; at < length; at += RUN)
      count_run(bytes + at, separator, result);
    memcpy(bytes, bytes + BUFFER, 2);
  }
  return ferror(file) ? PA_NO_FILE : PA_OK;
}

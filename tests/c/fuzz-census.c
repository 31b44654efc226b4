/* A libFuzzer target: the census must agree with a plain count, wherever the
 * input falls against the ends of its buffer. */
#include "census.h"
#include "check.h"
#include <ctype.h>
#include <string.h>

static census count_plainly(const uint8_t *text, size_t n, int skip,
                            uint8_t separator) {
  census counts = {0};
  size_t start = 0;
  for (; skip > 0 && start < n; start++) {
    skip -= text[start] == '\n';
    counts.strange += start && text[start - 1] == '\r' && text[start] != '\n';
  }
  for (size_t i = start; i < n; i++) {
    const int before = i > start ? text[i - 1] : '\n', c = text[i];
    const int after = i + 1 < n ? text[i + 1] : '\n';
    if (before == '\n') {
      counts.lines += c != '\n' && c != '\r';
      counts.marked += c == '#' || c == '%';
    }
    if (before <= ' ' || before == separator || before == '"') {
      counts.padded += (c == '0' || c == '+') && isdigit(after);
      counts.padded += c == '-' && after == '0';
    }
    counts.zeros += c == 0;
    counts.strange += c == 26 || (c == '\r' && after != '\n');
  }
  return counts;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size < 4) return 0;
  const int skip = data[0] % 3;
  const uint8_t separator = data[1];
  const size_t filler = data[2] % 2 ? 32768 - (size_t)data[2] : 0;
  const size_t n = filler + size - 3;
  uint8_t *text = malloc(n);
  CHECK(text);
  memset(text, 'x', filler);
  memcpy(text + filler, data + 3, size - 3);

  FILE *file = fmemopen(text, n, "rb");
  census found;
  CHECK(file && census_take(file, skip, separator, &found) == PA_OK);
  const census expected = count_plainly(text, n, skip, separator);
  CHECK(memcmp(&found, &expected, sizeof found) == 0);
  (void)fclose(file);
  free(text);
  return 0;
}

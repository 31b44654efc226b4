/* Counts the byte patterns of a text file that decide whether a fast reader
 * can be trusted with it, and how many rows that reader must return. */
#ifndef PREFATTACH_CENSUS_H
#define PREFATTACH_CENSUS_H

#include "status.h"
#include <stdint.h>
#include <stdio.h>

typedef struct {
  int64_t lines;   /* lines that are not empty */
  int64_t marked;  /* lines that start with # or % */
  int64_t padded;  /* spellings that a number would lose: 007, +7, -0 */
  int64_t strange; /* Ctrl-Z bytes, and CR without LF */
  int64_t zeros;   /* NUL bytes */
} census;

/* Counts from the start of line `skip + 1` to the end of the file. A padded
 * number must follow a line end, a quote, a blank or `separator`. */
pa_status census_take(FILE *file, int64_t skip, unsigned char separator,
                      census *result);

#endif

/* Finds and numbers the distinct ids in a list of columns.
 *
 * The columns have one type. Doubles are compared bit by bit, and strings by
 * address, so they must share an encoding. */
#include "ffi.h"
#include "ids.h"
#include <string.h>

enum { CHUNK = 2048, SPAN_PER_ID = 2, SMALL_SPAN = 1 << 16 };

static void load_ids(SEXP column, R_xlen_t first, size_t n, uint64_t *ids) {
  if (TYPEOF(column) == INTSXP) {
    const int *values = INTEGER(column) + first;
    for (size_t i = 0; i < n; i++) ids[i] = (uint64_t)(int64_t)values[i];
  } else if (TYPEOF(column) == REALSXP) {
    memcpy(ids, REAL(column) + first, n * sizeof *ids);
  } else {
    for (size_t i = 0; i < n; i++)
      ids[i] = (uintptr_t)STRING_ELT(column, first + (R_xlen_t)i);
  }
}

/* Integers in a narrow range need no hashing. */
static pa_status choose_table(SEXP columns, id_table *table) {
  if (TYPEOF(VECTOR_ELT(columns, 0)) != INTSXP) return PA_OK;
  int lowest = INT32_MAX, highest = INT32_MIN;
  int64_t total = 0;
  for (R_xlen_t j = 0; j < Rf_xlength(columns); j++) {
    const R_xlen_t n = Rf_xlength(VECTOR_ELT(columns, j));
    const int *values = INTEGER(VECTOR_ELT(columns, j));
    for (R_xlen_t i = 0; i < n; i++) {
      lowest = values[i] < lowest ? values[i] : lowest;
      highest = values[i] > highest ? values[i] : highest;
    }
    total += n;
  }
  const int64_t span = (int64_t)highest - lowest + 1;
  if (span < 1 || span > SMALL_SPAN + SPAN_PER_ID * total) return PA_OK;
  return ids_use_range(table, (uint64_t)(int64_t)lowest, (size_t)span);
}

typedef struct {
  SEXP columns, codes;
  id_table table;
} encoding;

static SEXP encode(void *data) {
  encoding *e = data;
  ffi_check(choose_table(e->columns, &e->table));
  for (R_xlen_t j = 0; j < Rf_xlength(e->columns); j++) {
    SEXP column = VECTOR_ELT(e->columns, j);
    const R_xlen_t n = Rf_xlength(column);
    int32_t *codes =
        INTEGER(SET_VECTOR_ELT(e->codes, j, Rf_allocVector(INTSXP, n)));
    for (R_xlen_t first = 0; first < n; first += CHUNK) {
      uint64_t ids[CHUNK];
      const size_t length = (size_t)(n - first < CHUNK ? n - first : CHUNK);
      load_ids(column, first, length, ids);
      ffi_check(ids_encode(&e->table, ids, length, codes + first));
      if (first % ((R_xlen_t)CHUNK * CHUNK) == 0) R_CheckUserInterrupt();
    }
  }
  return Rf_ScalarInteger(e->table.n_ids);
}

static void free_table(void *data) { ids_free(&((encoding *)data)->table); }

static int common_type(SEXP columns) {
  ffi_require(TYPEOF(columns) == VECSXP && Rf_xlength(columns) > 0, "columns");
  const int type = TYPEOF(VECTOR_ELT(columns, 0));
  for (R_xlen_t j = 0; j < Rf_xlength(columns); j++)
    ffi_require(TYPEOF(VECTOR_ELT(columns, j)) == type, "columns of one type");
  return type;
}

/* The lowest, the highest and the sum of integers. NA is the lowest of all. */
static SEXP ffi_summarise_ids(SEXP ids) {
  const id_summary summary =
      ids_summarise(ffi_integers(ids, ANY_LENGTH), (size_t)Rf_xlength(ids));
  SEXP out = Rf_allocVector(REALSXP, 3);
  REAL(out)[0] = summary.lowest;
  REAL(out)[1] = summary.highest;
  REAL(out)[2] = (double)summary.sum;
  return out;
}

/* The distinct ids of several columns in order. All lie from 0 to `top`. */
static SEXP ffi_distinct_ids(SEXP columns, SEXP top, SEXP threads) {
  ffi_require(common_type(columns) == INTSXP, "integer ids");
  const int n_threads = *ffi_integers(threads, 1);
  const size_t span = (size_t)*ffi_integers(top, 1) + 1;
  char *const used = memset(R_alloc(span, 1), 0, span);
  for (R_xlen_t j = 0; j < Rf_xlength(columns); j++) {
    SEXP column = VECTOR_ELT(columns, j);
    const size_t n = (size_t)Rf_xlength(column);
    ffi_require(ids_mark(INTEGER(column), n, span, n_threads, used),
                "ids from 0 to their top");
  }
  R_xlen_t n_ids = 0;
  for (size_t id = 0; id < span; id++) n_ids += used[id];
  SEXP out = Rf_allocVector(INTSXP, n_ids);
  int *next = INTEGER(out);
  for (size_t id = 0; id < span; id++)
    if (used[id]) *next++ = (int)id;
  return out;
}

/* The codes of each column under one numbering, and the number of ids. None
 * may be missing. */
static SEXP ffi_encode_ids(SEXP columns) {
  const int type = common_type(columns);
  ffi_require(type == INTSXP || type == REALSXP || type == STRSXP, "ids");

  const char *names[] = {"codes", "n_ids", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  encoding e = {.columns = columns};
  e.codes = SET_VECTOR_ELT(out, 0, Rf_allocVector(VECSXP, Rf_xlength(columns)));
  SET_VECTOR_ELT(out, 1, R_ExecWithCleanup(encode, &e, free_table, &e));
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef ids_entries[] = {FFI_ENTRY(ffi_encode_ids, 1),
                                       FFI_ENTRY(ffi_summarise_ids, 1),
                                       FFI_ENTRY(ffi_distinct_ids, 3), FFI_END};

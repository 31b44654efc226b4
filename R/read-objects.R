# Binary files that hold a table or an R object.

# "X" or "B" and a line end, then the version of R's serialisation.
is_rds <- function(file) {
  starts <- list(c(0x58, 0x0a, 0, 0), c(0x42, 0x0a, 2, 0), c(0x42, 0x0a, 3, 0))
  do.call(begins_with, starts)(file)
}

read_rds <- function(file, request, options) {
  x <- or_unreadable(readRDS(file$path), "rds")
  # Text would be taken for another path, and degrees are no edges.
  if (is.null(dim(x)) && !is.list(x) || inherits(x, "pa_snapshot")) {
    pa_abort("input", c(
      "The rds file holds {.obj_type_friendly {x}}, not a network's edges.",
      i = "Pass the result of {.fn readRDS}."
    ))
  }
  as_edges(x, request)
}

read_parquet <- function(file, request, options) {
  table <- or_unreadable(nanoparquet::read_parquet(file$path), "Parquet")
  is_long <- function(x) {
    rlang::is_bare_double(x) && any(abs(x) >= exact_limit, na.rm = TRUE)
  }
  # Older versions read every 64-bit integer as a double.
  settings <- names(formals(nanoparquet::parquet_options))
  if ("read_int64_type" %in% settings && any(vapply(table, is_long, NA))) {
    need_package("bit64", "read 64-bit ids")
    exact <- nanoparquet::parquet_options(read_int64_type = "integer64")
    table <- nanoparquet::read_parquet(file$path, options = exact)
  }
  edges <- as_edges(table, request)
  edges$source <- paste("Parquet", edges$source)
  edges
}

or_unreadable <- function(code, format) {
  tryCatch(code, error = function(error) {
    pa_abort("malformed", c(
      "The {format} file is damaged or truncated, or uses a feature that can't
       be read.",
      x = "{conditionMessage(error)}"
    ))
  })
}

# Reads the files listed in a folder's expected.csv and in those of its cases/,
# table-cases/ and export-cases/, and compares what happens with what should.
# Usage: Rscript tools/check-data.R <data folder>
library(prefattach)

data_dir <- commandArgs(trailingOnly = TRUE)[1]

# The `counts` or the `error` that a row's call gives, and its `warnings`.
outcome_of <- function(row, folder) {
  arguments <- eval(str2lang(paste0("list(", row$arguments, ")")))
  outcome <- list()
  read <- function() {
    x <- do.call(row$call, c(file.path(folder, row$file), arguments))
    snapshot <- pa_snapshot(x)
    c(snapshot$n_nodes, snapshot$n_edges, max(snapshot$degree))
  }
  withCallingHandlers(
    tryCatch(outcome$counts <- read(), error = function(e) outcome$error <<- e),
    warning = function(warning) {
      outcome$warnings <<- c(outcome$warnings, class(warning)[1])
      invokeRestart("muffleWarning")
    }
  )
  outcome
}

is_accepted <- function(outcome, row) {
  wanted <- as.double(row[c("nodes", "edges", "max_degree")])
  counts <- identical(outcome$counts, wanted)
  error <- inherits(outcome$error, "prefattach_error")
  ours <- grepl("^prefattach_warning", outcome$warnings)
  flag <- error || (is.null(outcome$error) && any(ours))
  all(ours) && switch(row$accept,
    counts = counts,
    "counts or flag" = counts || flag,
    flag = flag,
    error = error,
    refusal = error &&
      !grepl("malformed|damaged|truncated", conditionMessage(outcome$error))
  )
}

check_folder <- function(folder) {
  expected <- read.csv(file.path(folder, "expected.csv"))
  if (is.null(expected$call)) expected$call <- "pa_snapshot"
  if (is.null(expected$accept)) expected$accept <- "counts"
  vapply(seq_len(nrow(expected)), function(i) {
    outcome <- outcome_of(expected[i, ], folder)
    accepted <- is_accepted(outcome, expected[i, ])
    cat(
      if (accepted) "ok  " else "FAIL", expected$file[i], outcome$counts,
      outcome$warnings, if (!is.null(outcome$error)) class(outcome$error)[1],
      "\n"
    )
    accepted
  }, NA)
}

folders <- file.path(data_dir, c(".", "cases", "table-cases", "export-cases"))
agrees <- unlist(lapply(folders, check_folder))

# The paper's table of estimates from the full history.
mle <- function(file, ...) {
  coef(pa_temporal(file.path(data_dir, "timed", file), ...))[["alpha"]]
}
alpha <- c(
  uci = mle("CollegeMsg.txt"), escort = mle("escort.csv", from = 2, to = 1)
)
print(alpha)
stopifnot(length(agrees) > 0, agrees, abs(alpha - c(0.74, 0.92)) <= 0.03)
cat(length(agrees), "readings and both estimates agree\n")

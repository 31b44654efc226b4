# Times the slowest fits against an earlier release, by the clock.
# Usage: Rscript inst/bench/releases.R LIBRARY [likelihood check temporal ...]
# LIBRARY holds that release. Each timing has a new process, and the two
# releases take turns.
source(system.file("bench/setup.R", package = "prefattach"))
set.seed(1)
arguments <- commandArgs(trailingOnly = TRUE)
earlier <- normalizePath(arguments[1], mustWork = FALSE)
if (!nzchar(system.file(package = "prefattach", lib.loc = earlier))) {
  stop("Give the library that holds an earlier prefattach.", call. = FALSE)
}

# The median seconds of `code`, and the peak MB by the end of its first run.
cost <- function(setup, code, times, library = NULL) {
  in_new_process(library = library, bquote({
    set.seed(1)
    .(setup)
    job <- function() suppressMessages(suppressWarnings(.(code)))
    first <- seconds(job)
    memory <- megabytes_so_far()
    later <- vapply(seq_len(.(times - 1)), function(i) seconds(job), 0)
    c(time = stats::median(c(first, later)), memory = memory)
  }))
}

compare <- function(name, setup, code, times) {
  before <- cost(setup, code, times, earlier)
  now <- cost(setup, code, times)
  work <- paste0(name, ": ", c("now", "earlier release", "speed-up", "memory"))
  measured(
    work, c(now[1], before[1], before[1] / now[1], now[2]),
    c("s", "s", "times", "MB")
  )
}

# Code that reads `edges`, shuffled, into `x`.
loading <- function(edges) {
  path <- tempfile(fileext = ".rds")
  rows <- sample(length(edges[[1]]))
  saveRDS(list2DF(lapply(edges, `[`, rows)), path, compress = FALSE)
  bquote(x <- readRDS(.(path)))
}

timed_edges <- function(n) {
  sg_network(round(n / 0.9), 0.1, kernel_power(0.8))[c("from", "to", "time")]
}

# Papers that each cite ten earlier ones, half of them by copying a reference,
# under ids that say nothing of their order.
citations <- function(n) {
  from <- rep(seq_len(n / 10) + 1L, each = 10)
  to <- as.integer(ceiling(stats::runif(n) * (from - 1)))
  parent <- seq_len(n)
  copied <- which(stats::runif(n) < 0.5 & from > 2)
  parent[copied] <- ceiling(stats::runif(copied) * 10 * (from[copied] - 2))
  while (!identical(parent, parent[parent])) parent <- parent[parent]
  ids <- sample(n / 10 + 1)
  list(from = ids[from], to = ids[to[parent]])
}

# Two studies use it.
delayedAssign("temporal", compare(
  "pa_temporal(), 1e7 edges", loading(timed_edges(1e7)),
  quote(pa_temporal(x)), 1
))

along_curve <- function(name) {
  bquote(pa_likelihood(
    pa_example(.(name)),
    growth = pa_example(.(name), "growth")
  ))
}

studies <- list(
  likelihood = function() {
    name <- "pa_likelihood() along a curve, Escort"
    compare(name, NULL, along_curve("escort"), 5)[1:3, ]
  },
  check = function() {
    setup <- bquote(fit <- suppressWarnings(.(along_curve("uci"))))
    name <- "pa_check() along a curve, UC Irvine"
    compare(name, setup, quote(pa_check(fit)), 1)[1:3, ]
  },
  temporal = function() temporal,
  estimate = function() {
    costs <- lapply(c(1e6, 1e7), function(n) {
      cost(loading(citations(n)), quote(pa_estimate(x)), if (n < 1e7) 3 else 1)
    })
    time <- vapply(costs, `[[`, 0, "time")
    measured(
      paste("pa_estimate(), citations:", c(
        "1e6 edges", "1e7 edges", "time per edge, 1e7 against 1e6",
        "1e7 edges against the earlier pa_temporal()", "memory at 1e7 edges"
      )),
      c(time, time[2] / c(10 * time[1], temporal$value[2]), costs[[2]][2]),
      c("s", "s", "times", "times", "MB")
    )
  }
)
if (length(arguments) > 1) {
  studies <- studies[match.arg(arguments[-1], names(studies), TRUE)]
}
write_result(stack_rows(studies, function(run) run()), "releases")

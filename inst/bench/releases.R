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
  work <- c("now", "earlier release", "speed-up", "memory", "earlier memory")
  measured(
    paste0(name, ": ", work),
    c(now[1], before[1], before[1] / now[1], now[2], before[2]),
    c("s", "s", "times", "MB", "MB")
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

at_two_sizes <- function(name, setup, code) {
  small <- compare(paste0(name, ", 1e6 edges"), setup(1e6), code, 3)
  large <- compare(paste0(name, ", 1e7 edges"), setup(1e7), code, 1)
  rbind(small[3, ], large, measured(
    paste0(name, ": time an edge, 1e7 against 1e6"),
    large$value[1] / small$value[1] / 10, "times"
  ))
}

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
  temporal = function() {
    setup <- loading(timed_edges(1e7))
    compare("pa_temporal(), 1e7 edges", setup, quote(pa_temporal(x)), 3)
  },
  fitness = function() {
    grown <- function(n) {
      draw <- function(n) stats::rgamma(n, 5, 5)
      history <- pa_generate(n / 10, 10, kernel_power(0.5), draw)
      loading(history[c("from", "to", "time")])
    }
    at_two_sizes("pa_fitness()", grown, quote(pa_fitness(x)))
  },
  estimate = function() {
    rbind(
      at_two_sizes(
        "pa_estimate(), times", function(n) loading(timed_edges(n)),
        quote(pa_estimate(x))
      ),
      at_two_sizes(
        "pa_estimate(), citations", function(n) loading(citations(n)),
        quote(pa_estimate(x))
      )
    )
  }
)
if (length(arguments) > 1) {
  studies <- studies[match.arg(arguments[-1], names(studies), TRUE)]
}
write_result(stack_rows(studies, function(run) run()), "releases")

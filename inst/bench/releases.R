# Times the slowest fits against an earlier release, and compares their results.
# Usage: Rscript inst/bench/releases.R LIBRARY FOLDER [explain model ...]
# LIBRARY holds that release, and FOLDER the histories, as for evidence.R.
# Each timing has a new process with two threads, and the releases take turns. A
# part that is left out keeps its recorded rows.
source(system.file("bench/setup.R", package = "prefattach"))
arguments <- commandArgs(trailingOnly = TRUE)
earlier <- normalizePath(arguments[1], mustWork = FALSE)
folder <- arguments[2]
if (!nzchar(system.file(package = "prefattach", lib.loc = earlier))) {
  stop("Give the library that holds an earlier prefattach.", call. = FALSE)
}

# The median seconds of `code`, the peak MB by the end of its first run, and the
# `estimates` that it makes: code that gives their values and errors from `fit`.
cost <- function(setup, code, times, estimates, library = NULL) {
  in_new_process(library = library, bquote({
    set.seed(1)
    .(setup)
    fit <- NULL
    run <- function(i) {
      time <- system.time(fit <<- suppressMessages(suppressWarnings(.(code))))
      c(cpu = sum(time[1:2]), elapsed = time[[3]], mb = megabytes_so_far())
    }
    runs <- vapply(seq_len(.(times)), run, c(cpu = 0, elapsed = 0, mb = 0))
    list(
      cpu = stats::median(runs["cpu", ]), megabytes = runs["mb", 1],
      elapsed = stats::median(runs["elapsed", ]), estimates = .(estimates)
    )
  }))
}

of_fit <- quote(cbind(coef(fit), sqrt(diag(vcov(fit)))))

# Each row is named by the terms of its model, since releases may choose others.
of_explanation <- quote(with(fit, {
  terms <- lapply(seq_along(term), function(i) {
    sort(term[union(which(kept[seq_len(i)]), i)])
  })
  errors <- (conf_high - conf_low) / 2 / qnorm(0.975)
  structure(cbind(alpha, errors), dimnames = list(sapply(terms, toString)))
}))

# `gap` is the largest change in an estimate, in the earlier release's errors.
compare <- function(work, setup, code, times = 1, estimates = of_fit) {
  before <- cost(setup, code, times, estimates, earlier)
  now <- cost(setup, code, times, estimates)
  shared <- intersect(rownames(before$estimates), rownames(now$estimates))
  gaps <- abs(now$estimates[shared, 1] - before$estimates[shared, 1]) /
    before$estimates[shared, 2]
  data.frame(
    work,
    elapsed = now$elapsed, earlier_elapsed = before$elapsed,
    speed_up = before$elapsed / now$elapsed,
    cpu = now$cpu, earlier_cpu = before$cpu,
    cpu_speed_up = before$cpu / now$cpu,
    megabytes = now$megabytes, earlier_megabytes = before$megabytes,
    gap = if (length(gaps) > 0) max(gaps) else NA, row.names = NULL
  )
}

# Code that reads a public history into `x`, with whichever release is loaded.
reading <- function(name) {
  index <- read_index(folder)
  network <- as.list(index[index$name == name, ])
  bquote({
    source(.(system.file("bench/lib/histories.R", package = "prefattach")))
    x <- read_history(.(network), .(folder))
  })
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

fit_edges <- function(n) {
  draw <- function(n) stats::rgamma(n, 5, 5)
  pa_generate(n / 10, 10, kernel_power(0.5), draw)[c("from", "to", "time")]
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

at_two_sizes <- function(name, edges, code) {
  rbind(
    compare(paste0(name, ", 1e6 edges"), loading(edges(1e6)), code, 3),
    compare(paste0(name, ", 1e7 edges"), loading(edges(1e7)), code)
  )
}

along_curve <- function(name) {
  bquote(pa_likelihood(
    pa_example(.(name)),
    growth = pa_example(.(name), "growth")
  ))
}

parts <- list(
  explain = function() {
    networks <- c("uci", "rfc", "hepph", "mathof", "askubuntu_tags")
    stack_rows(networks, function(name) {
      compare(
        paste0("pa_explain(), ", name), reading(name), quote(pa_explain(x)),
        estimates = of_explanation
      )
    })
  },
  model = function() {
    stack_rows(c("uci", "hepph"), function(name) {
      compare(
        paste0("~ degree + age + fitness, ", name), reading(name),
        quote(pa_model(x, ~ degree + age + fitness))
      )
    })
  },
  fitness = function() {
    at_two_sizes("pa_fitness()", fit_edges, quote(pa_fitness(x)))
  },
  # The work of race.R, repeated until it is long enough to time.
  race = function() {
    inputs <- list(
      "paper's example" = quote(x <- sg_snapshot(5e4, 0.5, kernel_power(1))),
      "political blogs" = quote(x <- pa_example("polblogs"))
    )
    stack_rows(names(inputs), function(name) {
      rbind(
        compare(
          paste("5 simulated one-shot fits,", name), inputs[[name]],
          quote(for (i in 1:5) PAFit_oneshot(x)), 7, NULL
        ),
        compare(
          paste("25 solved one-shot fits,", name), inputs[[name]],
          quote(for (i in 1:25) pa_oneshot(x, selection = "solved")), 7, NULL
        )
      )
    })
  },
  curve = function() {
    fitted <- bquote(x <- suppressWarnings(.(along_curve("uci"))))
    rbind(
      compare("pa_likelihood() along a curve", NULL, along_curve("escort"), 5),
      compare("pa_check() along a curve", fitted, quote(pa_check(x)), 1, NULL)
    )
  },
  temporal = function() {
    at_two_sizes("pa_temporal()", timed_edges, quote(pa_temporal(x)))
  },
  estimate = function() {
    rbind(
      at_two_sizes("pa_estimate(), times", timed_edges, quote(pa_estimate(x))),
      at_two_sizes("pa_estimate(), citations", citations, quote(pa_estimate(x)))
    )
  }
)
if (length(arguments) > 2) {
  parts <- parts[match.arg(arguments[-(1:2)], names(parts), several.ok = TRUE)]
}

for (run in parts) {
  set.seed(1)
  rows <- run()
  # An earlier run here is newer than the installed table.
  recorded <- Filter(file.exists, c(
    output_path("releases.csv"),
    system.file("bench/results/releases.csv", package = "prefattach")
  ))
  table <- if (length(recorded) > 0) utils::read.csv(recorded[1])
  write_result(rbind(table[!table$work %in% rows$work, ], rows), "releases")
}

# Random lazy tables, and their comparison with the same tables collected.

# Runs seeded cases until `n` have given a result, since some are rightly
# errors. A query takes dbplyr some time to write, so `n` is small unless
# PREFATTACH_TEST_EFFORT multiplies it.
try_cases <- function(n, first_seed, run_case) {
  n <- n * as.double(Sys.getenv("PREFATTACH_TEST_EFFORT", "1"))
  results <- 0
  for (seed in first_seed + seq_len(4 * n)) {
    set.seed(seed)
    results <- results + is.list(run_case(paste("seed", seed)))
    if (results >= n) break
  }
  testthat::expect_gte(results, n)
}

one_of <- function(...) {
  choices <- list(...)
  choices[[sample.int(length(choices), 1)]]
}

# A random edge list, with the `options` that name its columns and choose rules.
# Its names are those that the package's own queries use, in any role.
random_table <- function(time = NULL) {
  n <- if (is.null(time)) one_of(30, 200, 1200) else length(time)
  ids <- one_of(1:40, c(1:20, 1e5, 2e6, 3e9), c(0:30, -2, 1.5, 2.25))
  table <- data.frame(
    sample(ids, n, TRUE), sample(sample(ids), n, TRUE, 1 / seq_along(ids))
  )
  if (one_of(TRUE, FALSE, FALSE, FALSE)) {
    table[seq_len(n / 2) + n / 2, ] <- table[seq_len(n / 2), 2:1]
  }
  if (one_of(TRUE, FALSE, FALSE, FALSE)) table[sample(n, 3), 2] <- -1L
  lettered <- function(id) paste0(c("a", "A", "it's ")[id %% 3 + 1], id %/% 3)
  types <- one_of(
    c(identity, identity), c(identity, as.double), c(lettered, lettered),
    sample(c(as.double, as.character)), sample(c(identity, id_text))
  )
  table[] <- Map(function(column, type) type(column), table, types)
  table$w <- one_of(identity, as.double, as.character)(sample(0:3, n, TRUE))
  table$when <- time
  names(table) <- sample(size = ncol(table), c(
    "source", "target", "weight", "from", "to", "node", "side", "count", "n",
    "id_2", "id_1", "time", "Order By", "value", "fault"
  ))
  roles <- c("from", "to", "weight", "time")[seq_along(table)]
  options <- c(stats::setNames(as.list(names(table)), roles), list(
    mode = one_of(NULL, "in", "out", "all", "all"),
    multiple = one_of(TRUE, FALSE), loops = one_of(TRUE, FALSE),
    directed = one_of(NULL, NULL, TRUE, FALSE),
    two_mode = one_of(NULL, NULL, TRUE, FALSE)
  ))
  options$weight <- one_of(NULL, options$weight)
  table$Type <- one_of(
    NULL, NULL, "Undirected", "directed", "friend",
    replace(rep("Directed", n), n, "Undirected")
  )
  if (one_of(TRUE, FALSE, FALSE, FALSE)) {
    table$event <- "edge"
    stated <- sample(n, 8)
    table$event[stated] <- "node"
    table[stated, 2:3] <- NA
    table[stated[1:3], 1] <- 71:73
  }
  list(table = table, options = options)
}

# Verbs whose result does not hang on the order in which rows are stored.
random_verbs <- function(x) {
  columns <- rlang::syms(colnames(x))
  for (i in seq_len(one_of(0, 1, 2, 3))) {
    x <- one_of(
      function() dplyr::distinct(x),
      function() dplyr::arrange(x, !!columns[[2]]),
      function() utils::head(dplyr::arrange(x, !!!columns), 150),
      function() dplyr::group_by(x, !!columns[[1]]),
      function() dplyr::filter(x, as.character(!!columns[[3]]) != "2"),
      function() dplyr::relocate(x, !!columns[[3]]),
      function() dplyr::mutate(x, extra = 1L)
    )()
  }
  x
}

# The value of `code`, or the class of the package's error.
outcome_of <- function(code) {
  tryCatch(
    suppressWarnings(code, classes = "prefattach_warning"),
    prefattach_error = function(error) class(error)[1]
  )
}

expect_same_snapshot <- function(lazy, options = list(), label = NULL) {
  collected <- suppressWarnings(dplyr::collect(lazy))
  outcomes <- lapply(list(lazy, collected), function(x) {
    outcome <- outcome_of(do.call(pa_snapshot, c(list(x), options)))
    if (is.list(outcome)) outcome$source <- sub("[^;]*", "", outcome$source)
    outcome
  })
  testthat::expect_equal(outcomes[[1]], outcomes[[2]], label = label)
  invisible(outcomes[[1]])
}

random_times <- function(n) {
  start <- as.POSIXct("1999-12-30", tz = "UTC")
  moment <- start + sample(one_of(5e3, 2e5, 4e8), n, TRUE)
  text <- function(format, shift = 0) format(moment + shift, format, tz = "UTC")
  one_of(
    function() sample(12L, n, TRUE),
    function() sample(1e4, n, TRUE) / 8 - 100,
    function() as.character(sample(2000, n, TRUE)),
    function() as.Date(moment),
    function() moment,
    function() text("%Y-%m-%d"),
    function() gsub("/0", "/", text("%Y/%m/%d")),
    function() {
      layouts <- cbind(
        text("%Y-%m-%dT%H:%M:%S+05:30", 19800), text("%Y-%m-%d %H:%M"),
        text("%Y%m%dT%H%M%S.25-0800", -28800), text("%Y-%m-%d")
      )
      layouts[cbind(seq_len(n), sample(4, n, TRUE))]
    }
  )()
}

expect_same_growth <- function(lazy, options = list(), label = NULL) {
  collected <- suppressWarnings(dplyr::collect(lazy))
  all <- outcome_of(pa_growth(do.call(pa_history, c(list(collected), options))))
  some <- outcome_of(do.call(lazy_growth, c(list(lazy), options)))
  if (is.list(all) && is.list(some)) {
    rows <- match(some$nodes + some$edges, all$nodes + all$edges)
    testthat::expect_equal(rows[nrow(some)], nrow(all), label = label)
    all <- lapply(all, `[`, rows)
    some <- lapply(some, identity)
    testthat::expect_equal(class(some$time), class(all$time), label = label)
    all$time <- as.double(all$time) - as.double(some$time)
    some$time <- numeric(length(rows))
  }
  testthat::expect_equal(some, all, label = label)
  invisible(some)
}

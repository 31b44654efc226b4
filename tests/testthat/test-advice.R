# Every call that the package advises must run as written.

# The calls of the form name(...) in some text that R can parse.
calls_in <- function(text) {
  pattern <- "(?<![\\w$.])(\\w+::)?[A-Za-z][\\w.]*(\\((?:[^()]++|(?2))*\\))"
  found <- unlist(regmatches(text, gregexpr(pattern, text, perl = TRUE)))
  parsed <- lapply(unique(found), function(code) {
    tryCatch(str2lang(code), error = function(error) NULL)
  })
  Filter(is.call, parsed)
}

# Settings such as mode = "all" that stand outside any call. Those that commas
# join go together.
settings_in <- function(text) {
  text <- gsub("\\w(\\((?:[^()]++|(?1))*\\))", "", text, perl = TRUE)
  one <- "\\b[a-z_]{2,} = (\"[^\"]*\"|TRUE|FALSE|\\d+)"
  pattern <- sprintf("%s(, %s)*", one, one)
  found <- unlist(regmatches(text, gregexpr(pattern, text, perl = TRUE)))
  lapply(sprintf("list(%s)", unique(found)), function(x) eval(str2lang(x)))
}

strings_in <- function(code) {
  if (is.function(code)) code <- body(code)
  if (is.character(code)) {
    gsub("\\s+", " ", code)
  } else if (is.call(code) || is.list(code)) {
    unlist(lapply(Filter(Negate(rlang::is_missing), as.list(code)), strings_in))
  }
}

test_that("messages name only functions and arguments that exist", {
  own <- asNamespace("prefattach")
  text <- unname(strings_in(as.list(own)))
  exports <- mget(getNamespaceExports(own), own, inherits = TRUE)
  readers <- c(find_evidence, with_file)
  arguments <- function(functions) {
    unlist(lapply(functions, function(f) names(formals(f))))
  }
  shown <- gsub("\\{\\w[^{}]*\\}", "x", text)
  calls <- calls_in(gsub("\\{\\.fn (\\w+)\\}", "\\1()", shown))
  names <- vapply(calls, function(call) deparse(call[[1]]), "")
  ours <- grepl("^(pa|sg|kernel)_", names)
  expect_gt(sum(ours), 20)
  expect_equal(setdiff(names[ours], names(exports)), character())
  for (call in calls[ours]) {
    f <- exports[[deparse(call[[1]])]]
    known <- arguments(c(f, if ("..." %in% names(formals(f))) readers))
    expect_equal(setdiff(rlang::names2(call), c("", known)), character())
  }

  marked <- "(?<=\\{\\.arg )[a-z_]+(?=\\})|(?<=\\{\\.code )[a-z_]+(?= = )"
  named <- unlist(regmatches(text, gregexpr(marked, text, perl = TRUE)))
  methods <- as.list(own)[grep("[.]pa_", names(as.list(own)))]
  known <- arguments(c(exports, readers, Filter(is.function, methods)))
  expect_gt(length(unique(named)), 20)
  expect_equal(setdiff(named, known), character())
})

# Runs what `text` advises about the `fit` of network `x`, which `make()` made.
# Returns how many things that was.
follow_advice <- function(text, x, make, fit = NULL) {
  is_whole <- function(call) {
    length(call) > 1 && grepl("^(pa_|update$)", deparse(call[[1]])) &&
      all(all.vars(call) %in% c("x", "fit", "snapshot", "growth", terms))
  }
  terms <- names(model_terms)
  calls <- Filter(is_whole, calls_in(text))
  is_setting <- function(setting) !any(names(setting) %in% c("gamma", "alpha"))
  settings <- Filter(is_setting, settings_in(text))
  calls <- c(calls, lapply(settings, function(setting) {
    rlang::call2(make, quote(x), !!!setting)
  }))
  for (call in calls) {
    testthat::expect_no_error(suppressMessages(suppressWarnings(
      eval(call, list(x = x, fit = fit))
    )))
  }
  length(calls)
}

test_that("what fits and their checks advise runs as written", {
  skip_on_cran()
  set.seed(1)
  history <- sg_network(8000, 0.2, kernel_linear(3))
  timed <- in_steps(history, 8000)
  cited <- as.data.frame(pa_generate(1200, 4, multiple = FALSE))
  cited <- cited[cited$event == "edge", c("from", "to")]
  label <- paste0("p", sample(1200))
  cases <- list(
    list(timed, pa_estimate), list(timed, pa_temporal), list(timed, pa_fitness),
    list(timed, pa_model), list(timed, pa_likelihood),
    list(timed[1:2], function(x, ...) pa_oneshot(x, selection = "solved", ...)),
    list(timed, function(x, ...) pa_estimate(x, evidence = "growth", ...)),
    list(in_steps(history, 4), pa_estimate),
    list(in_steps(history, 4), pa_temporal),
    list(in_steps(history, 4), function(x, ...) {
      pa_estimate(x, evidence = "times", ...)
    }),
    list(cited, pa_estimate), list(cited[2:1], pa_likelihood),
    list(list2DF(lapply(cited, function(id) label[id])), pa_estimate),
    list(rbind(cited, stats::setNames(cited[2:1], names(cited))), pa_estimate),
    list(pa_example("polblogs"), pa_estimate)
  )
  followed <- vapply(cases, FUN.VALUE = 0, function(case) {
    fit <- without_cautions(case[[2]](case[[1]]))
    # The lines that say what was read advise nothing.
    shown <- summary(fit)
    shown$fit$snapshot$source <- NULL
    check <- without_cautions(pa_check(fit, 19))
    text <- paste(printed(shown), one_line(check$advice))
    follow_advice(text, case[[1]], case[[2]], fit)
  })
  expect_gt(sum(followed), 25)
})

test_that("what warnings and errors about the input advise runs as written", {
  skip_on_cran()
  set.seed(2)
  edges <- in_steps(sg_network(1500, 0.3, kernel_power(0.7)), 1500)[1:3]
  edges <- stats::setNames(edges, c("from", "to", "time"))
  both_ways <- rbind(edges, stats::setNames(edges[c(2, 1, 3)], names(edges)))
  inputs <- list(
    both_ways, stats::setNames(edges, c("from", "to", "stamp2")),
    stats::setNames(edges, c("user", "item", "time")),
    data.frame(id = seq_len(nrow(edges)), weight = 0.5, unname(edges[1:2])),
    text_file(paste(1:300, 2:301, c("", "1", "1 2", "2 3 5"))),
    matrix(c(0, 1, 1, 0), 2)
  )
  followed <- 0
  for (x in inputs) {
    for (make in c(pa_snapshot, pa_estimate)) {
      said <- character()
      hear <- function(condition) said <<- c(said, conditionMessage(condition))
      tryCatch(
        without_cautions(withCallingHandlers(make(x), condition = hear)),
        prefattach_error = identity
      )
      # A tiny input may still have too little to fit.
      reads <- function(...) {
        tryCatch(make(...), prefattach_error_few_degrees = identity)
      }
      text <- cli::ansi_strip(one_line(said))
      followed <- followed + follow_advice(text, x, reads)
    }
  }
  expect_gt(followed, 5)
})

# Tied edges among 30 nodes. Some had edges before, node 31 is never named, and
# a third leave. Edges to nodes that have left are dropped.
open_record <- function(directed = TRUE) {
  edges <- cbind(random_edges(400, 1:30), time = sample(60, 400, TRUE))
  start <- c(sample(0:6, 30, TRUE, c(6, rep(1, 6))), 4)
  exit <- replace(rep(Inf, 31), sample(31, 10), sample(5:55, 10))
  is_kept <- edges$time <= exit[edges$to] &
    (directed | edges$time <= exit[edges$from])
  edges <- edges[is_kept, ]
  # A newcomer's run of edges would be one step.
  if (!directed) edges <- edges[edges$time > 10 | duplicated(edges$time), ]
  list(
    edges = edges, start = start, exit = exit,
    history = without_cautions(pa_history(
      edges,
      directed = directed, start_degree = stats::setNames(start, 1:31),
      node_exit = stats::setNames(exit, 1:31)
    ))
  )
}

literal_record <- function(record, ...) {
  literal_choices(record$edges, start = record$start, exit = record$exit, ...)
}

# A network with a known alpha, of which only the later half is on record.
later_half <- function(history) {
  edges <- as.data.frame(history)[c("from", "to", "time")]
  edges <- edges[!is.na(edges$to), ]
  split(edges, ifelse(edges$time > history$n_nodes / 2, "later", "earlier"))
}

test_that("exits and starting degrees agree with a conditional logit", {
  set.seed(1)
  for (directed in c(TRUE, FALSE)) {
    record <- open_record(directed)
    rows <- literal_record(record, directed, pairs = FALSE)
    logit <- literal_logit(~ log(degree) + cluster(node), rows)
    fit <- without_cautions(pa_model(record$history, ~degree))
    expect_near(coef(fit), coef(logit), 1e-6)
    expect_near(vcov(fit), vcov(logit), 1e-5)
    temporal <- without_cautions(pa_temporal(record$history, bins = Inf))
    expect_near(coef(temporal), coef(logit), 1e-6)
    expect_near(vcov(temporal), max(logit$var, logit$naive.var), 1e-5)

    fit <- without_cautions(update(fit, ~ . + age + recency))
    for (term in c("age", "recency")) {
      band <- findInterval(rows[[term]], fit$effects$edges[[term]])
      rows[[term]] <- factor(band)
    }
    logit <- literal_logit(~ log(degree) + age + recency, rows)
    expect_near(logLik(fit), logLik(logit), 1e-6)

    fit <- without_cautions(
      pa_model(record$history, ~ degree + repeated + closure)
    )
    logit <- literal_logit(
      ~ log(degree) + repeated + closure, literal_record(record, directed)
    )
    expect_near(coef(fit), coef(logit), 1e-6)
  }
})

test_that("each method's curve counts only the nodes at risk", {
  set.seed(2)
  record <- open_record()
  rows <- literal_record(record, pairs = FALSE)
  fit <- function(...) {
    curve <- without_cautions(pa_temporal(record$history, bins = 6, ...))$curve
    curve[curve$min_degree > 0 & !is.na(curve$estimate), ]
  }
  curve <- fit()
  rows$bin <- factor(findInterval(rows$degree, curve$min_degree))
  expect_near(
    log(curve$estimate[-1] / curve$estimate[1]),
    coef(literal_logit(~bin, rows)), 1e-5
  )
  count <- table(rows$event, rows$bin)
  chosen <- table(rows$event[rows$chosen], rows$bin[rows$chosen])
  newman <- colSums(chosen * rowSums(count) / pmax(count, 1)) /
    colSums(count > 0)
  estimate <- fit(method = "newman")$estimate
  expect_near(estimate / estimate[1], newman / newman[1], 1e-9)

  # Jeong's method holds each node at the degree that it began the window with.
  edges <- record$edges
  is_late <- rank(edges$time, ties.method = "max") > nrow(edges) / 2
  first <- min(edges$time[is_late])
  degree <- record$start + tabulate(edges$to[edges$time < first], 31)
  window <- edges[edges$time >= first, ]
  seen <- vapply(record$exit, function(exit) mean(window$time <= exit), 0)
  curve <- fit(method = "jeong", window = c(0.5, 1))
  bin <- factor(findInterval(degree, curve$min_degree), seq_len(nrow(curve)))
  bin[degree > curve$max_degree[bin]] <- NA
  jeong <- table(bin[window$to]) / tapply(seen, bin, sum)
  expect_near(curve$estimate / curve$estimate[1], jeong / jeong[1], 1e-9)
})

test_that("every estimator recovers alpha from the middle of a history", {
  set.seed(3)
  whole <- pa_generate(8000, 5, kernel_power(0.5))
  half <- later_half(whole)
  expect_gt(alpha_of(pa_temporal(half$later)), 0.58)
  history <- pa_history(half$later, start_degree = half$earlier)
  expect_equal(pa_snapshot(history)$count, pa_snapshot(whole)$count)
  expect_equal(max(pa_growth(history)$edges), whole$n_edges)
  coarse <- transform(half$later, time = time %/% 1400)
  fits <- without_cautions(list(
    pa_temporal(history), pa_temporal(history, "newman"),
    pa_temporal(history, "jeong", window = c(0, 0.3)),
    pa_temporal(coarse, ties = "unknown", start_degree = half$earlier),
    pa_estimate(half$later, start_degree = half$earlier),
    pa_fitness(history), pa_model(history)
  ))
  expect_near(vapply(fits, alpha_of, 0), 0.5, 0.05)
  expect_caution(nodes <- pa_nodes(fits[[6]]), "untrusted")
  expect_equal(max(nodes$degree), max(tabulate(whole$to)))
  expect_cause(simulate(fits[[1]]), "risk_set", "start_degree")
  expect_cause(simulate(fits[[6]]), "risk_set", "start_degree")
  expect_cause(pa_check(fits[[5]]), "risk_set", "pa_model")
  grown <- simulate(fits[[7]], 5, seed = 1)
  expect_equal(grown[[1]]$n_edges, whole$n_edges)
  expect_near(
    rowMeans(vapply(grown, share_at_least, c(0, 0), c(5, 20))),
    share_at_least(pa_snapshot(whole), c(5, 20)), 0.01
  )
})

test_that("starting degrees from fitness do not pass for attachment", {
  set.seed(6)
  half <- later_half(pa_generate(3000, 5, kernel_power(0), gamma_fitness(2)))
  history <- pa_history(half$later, start_degree = half$earlier)
  range <- attr(pa_explain(history, terms = character()), "range")
  expect_true(range[1] <= 0 && range[2] >= 0)
  fit <- without_cautions(pa_model(history, ~ degree + age + fitness))
  expect_equal(fit$range, range, tolerance = 0.01)
  expect_prints(fit, "starting degree may reflect")
})

test_that("nor do the degrees that a large first step sets", {
  skip_on_cran()
  set.seed(7)
  edges <- grow_with_rival(with_fitness(gamma_fitness(2)), 0, nodes = 3000)
  edges$time <- pmax(edges$time, 600)
  range <- attr(pa_explain(edges, terms = character()), "range")
  expect_true(range[1] <= 0 && range[2] >= 0)
})

test_that("known exits undo their bias, and simulations respect them", {
  skip_on_cran()
  set.seed(4)
  n <- 6000
  exit <- stats::setNames(seq_len(n) + 1 + stats::rexp(n, 1 / 400), seq_len(n))
  to <- draw_targets(
    seq_len(n - 1), rep(5, n - 1), kernel_power(0.5), rep(1, n),
    terms = list(exits = exit_list(floor(exit), n - 1))
  )
  edges <- data.frame(from = rep(2:n, each = 5), to, time = rep(2:n, each = 5))
  expect_gt(alpha_of(pa_model(edges)), 1)
  history <- pa_history(edges, node_exit = exit)
  coarse <- transform(edges, time = ceiling(time / 50))
  fits <- without_cautions(list(
    pa_model(history), pa_temporal(history), pa_temporal(history, "newman"),
    pa_fitness(history),
    pa_temporal(coarse, ties = "unknown", node_exit = ceiling(exit / 50)),
    pa_estimate(edges, node_exit = exit)
  ))
  expect_near(vapply(fits, alpha_of, 0), 0.5, 0.05)
  range <- attr(pa_explain(edges, node_exit = exit, terms = "age"), "range")
  expect_near(range, 0.5, 0.1)
  check <- pa_check(pa_model(history, ~degree), 19)
  expect_lt(check$misplaced[["observed"]], 2 * check$misplaced[["chance"]])
  chances <- predict(fits[[1]], type = "nodes")
  expect_equal(chances$chance == 0, unname(exit[chances$node] < n))
  expect_caution(AIC(fits[[2]], pa_temporal(edges)), "incomparable")
})

test_that("an edge to a node that has left is counted and shown", {
  edges <- data.frame(
    from = c("b", "c", "d", "e"), to = "a",
    time = as.POSIXct("2024-03-01 15:00", tz = "UTC") + 86400 * 0:3
  )
  expect_cause(
    pa_history(edges, node_exit = c(a = "2024-03-02")), "node_exit",
    "2 edges.*\"d\" to \"a\""
  )
  nodes <- data.frame(
    id = c("a", "b"), date = "2020-01-01", exit = as.Date(c("2024-03-04", NA))
  )
  history <- pa_history(edges, node_exit = nodes)
  expect_equal(is.na(history$node_exit), history$labels != "a")
  expect_equal(pa_history(history, loops = FALSE)$node_exit, history$node_exit)
  expect_caution(as.data.frame(history), "risk_set")
  names(nodes)[3] <- "other"
  expect_cause(pa_history(edges, node_exit = nodes), "node_exit", "not clear")
  expect_cause(
    pa_history(edges, node_exit = c(z = 2030)), "node_exit", "no node"
  )
})

test_that("starting degrees come as a vector, a table or a network", {
  edges <- data.frame(
    from = c("b", "c", "d"), to = c("a", "a", "b"), time = 5:7
  )
  earlier <- data.frame(
    from = c("b", "z", "a"), to = c("a", "a", "z"), time = 1:3
  )
  nodes <- data.frame(id = c("z", "a"), degree = c(1, 2))
  paths <- replicate(2, tempfile(fileext = ".csv"))
  Map(utils::write.csv, list(earlier, nodes), paths, row.names = FALSE)
  forms <- c(
    list(c(a = 2, z = 1, y = 0), table(earlier$to), nodes, earlier),
    list(pa_history(earlier)), paths
  )
  for (form in forms) {
    history <- pa_history(edges, start_degree = form)
    degree <- stats::setNames(history$start_degree, history$labels)
    expect_mapequal(degree, c(a = 2L, b = 0L, c = 0L, d = 0L, z = 1L))
  }
  expect_prints(history, "2 nodes began with 3 edges")
  dated <- pa_history(edges, start_degree = nodes, node_time = c(z = -9, a = 0))
  expect_equal(dated$node_time[match(c("z", "a"), dated$labels)], c(-9, 0))
  refuses <- function(start, ...) {
    expect_cause(pa_history(edges, start_degree = start), ...)
  }
  refuses(c(1, 2), "argument", "named by node")
  refuses(c(a = 1.5), "not_count", "start_degree")
  refuses(c(a = 1, a = 2), "start_degree", "twice")
  refuses(c(q = 1), "start_degree", "no node")
  refuses(data.frame(x = 1:2, y = 2:3), "start_degree", "degrees or edges")
  expect_cause(pa_history(history, mode = "out"), "argument", "start_degree")
})

test_that("in a two-mode network, starting degrees go to the side that gains", {
  edges <- data.frame(from = c(1, 2, 3), to = c(1, 1, 4), time = 1:3)
  start <- c("1" = 5, "2" = 7)
  history <- pa_history(edges, two_mode = TRUE, start_degree = start)
  started <- history$start_degree > 0
  expect_equal(history$labels[started], c("to:1", "to:2"))
  expect_degrees(pa_snapshot(history), c(1, 7, 7))
})

test_that("a record that plainly starts late gets a caution", {
  set.seed(5)
  whole <- pa_generate(1000, 4)
  half <- later_half(whole)
  born <- stats::setNames(1:1000, 1:1000)
  expect_warning(
    fit <- pa_model(half$later, node_time = born), "start_degree",
    class = "prefattach_warning_late_start"
  )
  expect_prints(fit, "start late")
  expect_no_warning(
    pa_history(half$later, node_time = born, start_degree = half$earlier)
  )
  expect_no_warning(pa_history(do.call(rbind, half), node_time = born))
  block <- transform(do.call(rbind, half), time = pmax(time, 500))
  expect_no_warning(pa_history(block, node_time = born))
})

test_that("what tapply() and table() give is read as a named vector", {
  edges <- data.frame(from = letters[1:3], to = c("b", "c", "b"), time = 1:3)
  arrays <- list(
    node_time = tapply(edges$time - 3, edges$to, min),
    node_exit = tapply(edges$time, edges$to, max),
    start_degree = table(edges$to)
  )
  read <- function(given) do.call(pa_history, c(list(edges), given))
  expect_equal(read(arrays), read(lapply(arrays, c)))
  expect_equal(read(arrays)$node_exit[read(arrays)$labels == "c"], 2)
})

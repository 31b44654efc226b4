# The list with its rows shuffled and, if asked, new labels and swapped ends.
rearranged <- function(edges, label = seq_len(max(edges[1:2])), swap = FALSE) {
  edges[1:2] <- lapply(edges[1:2], function(id) label[id])
  rows <- swap & runif(nrow(edges)) < 0.5
  edges[rows, 1:2] <- edges[rows, 2:1]
  edges[sample(nrow(edges)), ]
}

test_that("rows, labels and undirected ends decide only what they are asked", {
  set.seed(1)
  n <- 600
  for (m in c(2, 4)) {
    for (mode in c("in", "all")) {
      edges <- citation_list(n, m, 0.9)
      timed <- cbind(edges, time = edges$from)
      growth <- pa_growth(pa_history(timed, mode = mode), 20)
      cases <- list(
        times = list(timed),
        steps = list(cbind(edges, time = edges$from %/% 150)),
        order = list(edges), growth = list(shuffled(edges), growth = growth),
        citations = list(shuffled(edges)), degrees = list(shuffled(edges))
      )
      has_citations <- mode == "in" && m == 4
      cases[if (has_citations) c("growth", "degrees") else "citations"] <- NULL
      for (kind in names(cases)) {
        fit_to <- function(x) {
          arguments <- c(list(x, mode = mode), cases[[kind]][-1])
          without_cautions(do.call(pa_estimate, arguments))
        }
        label <- if (kind == "order") cumsum(sample(n)) else sample(n)
        x <- cases[[kind]][[1]]
        fits <- lapply(list(x, rearranged(x, label, mode == "all")), fit_to)
        expect_equal(vapply(fits, `[[`, "", "evidence"), c(kind, kind))
        # The order within steps is drawn at random.
        noise <- sqrt(sum(fits[[1]]$mc_error^2, fits[[2]]$mc_error^2))
        expect_near(confint(fits[[1]]), confint(fits[[2]]), 1e-6 + 4 * noise)
      }
    }
  }
})

test_that("reversed rows leave the ids in use where senders have two targets", {
  set.seed(2)
  edges <- citation_list(1000, 1)
  # Each paper also cites the one before it, which reversing lists first.
  edges <- unique(rbind(edges, data.frame(from = 2:1000, to = 1:999)))
  fits <- lapply(list(edges, edges[rev(seq_len(nrow(edges))), ]), pa_estimate)
  expect_equal(vapply(fits, `[[`, "", "evidence"), c("order", "order"))
  expect_equal(coef(fits[[1]]), coef(fits[[2]]))
})

test_that("a history is used as it stands", {
  set.seed(3)
  history <- sg_network(2000, 0.3, kernel_power(0.5))
  history$mark <- "not rebuilt"
  expect_identical(find_evidence(history, evidence_kinds)$history, history)
  expect_equal(
    find_evidence(history, evidence_kinds, mode = "out")$history$mode, "out"
  )
})

test_that("an argument that the evidence has no use for is not passed over", {
  set.seed(4)
  edges <- citation_list(500)
  dates <- stats::setNames(1:500, 1:500)
  growth <- data.frame(nodes = c(100, 500), edges = c(600, nrow(edges)))
  ignored <- function(...) expect_caution(pa_estimate(...), "ignored")
  ignored(edges, nodes = 600)
  ignored(edges, evidence = "citations", node_time = dates)
  ignored(edges, evidence = "degrees", growth = growth)
})

drawn_for <- function(edges) {
  arrows <- arrows_of(c(edges, n_coded = max(edges)), "in")
  drawn_order(arrows, citation_ranks(arrows))
}

undated <- function(history) shuffled(as.data.frame(history[c("from", "to")]))

test_that("the sweeps draw from the chances that they are given", {
  # Copies of one small network: 3 cites 1 and 2, and 2 cites 1.
  copies <- 20000
  first <- rep(3L * (seq_len(copies) - 1L), each = 3)
  arrows <- new_arrows(list(first + c(2L, 3L, 3L), first + c(1L, 1L, 2L)), 6e4)
  ranks <- list(settled = 1:6e4, springs = 1:6e4)
  chances <- list(
    base = c(0, 0.25, 0.5), per_sent = c(0.5, 0, -0.25),
    per_gained = c(-0.5, 0.25, 0), lag = c(0, 0.5, -0.5)
  )
  place <- .Call(
    ffi_redraw_order, ordered_network(arrows, ranks), chances,
    rep(1:3 / 4, copies), 1L, 60L
  )
  drawn <- matrix(floor(3 * place) + 1, 3)
  states <- subset(expand.grid(a = 1:3, b = 1:3, c = 1:3), a <= b & b <= c)
  exact <- apply(states, 1, function(band) {
    own <- chances$base[band] + 0:2 * chances$per_sent[band] +
      2:0 * chances$per_gained[band]
    volume <- 1 / prod(factorial(table(band)))
    volume * exp(sum(own, chances$lag[stats::dist(band) + 1]))
  })
  seen <- apply(states, 1, function(band) sum(colSums(drawn == band) == 3))
  expect_equal(sum(seen), copies)
  expect_gt(chisq.test(seen, p = exact, rescale.p = TRUE)$p.value, 0.001)
})

test_that("the chances of degrees are the negative binomial's", {
  set.seed(1)
  band <- rep(1:2, each = 2000)
  degree <- rnbinom(4000, size = 2, mu = c(1, 8)[band])
  edges <- c(rowsum(degree, band))
  mean <- edges / 2000
  shape <- optimize(function(size) {
    sum(dnbinom(degree, size, mu = mean[band], log = TRUE))
  }, c(0.1, 20), maximum = TRUE)$maximum
  chances <- degree_chances(tabulate(degree), edges, c(2000, 2000))
  for (k in c(0, 7)) {
    expect_near(
      diff(chances$base + k * (chances$per_edge + log(mean))),
      diff(dnbinom(k, shape, mu = mean, log = TRUE)), 1e-3
    )
  }
})

test_that("a drawn order keeps each node after those that it cites", {
  set.seed(2)
  chain <- data.frame(from = 2:5000, to = 1:4999)
  star <- data.frame(from = 2:300, to = 1)
  for (edges in list(shuffled(citation_list(800, 4, 1.5)), chain, star)) {
    place <- drawn_for(edges)
    expect_true(all(place[edges$from] > place[edges$to]))
  }
  ring <- data.frame(from = 1:5, to = c(2:5, 1))
  expect_equal(drawn_for(ring), rep(0.5, 5))
})

test_that("it does not depend on rows, labels or the session's seed", {
  set.seed(3)
  twins <- data.frame(from = rep(4:60, 2), to = rep(c(1, 2, 2, 3), 29)[1:114])
  lists <- list(twins, random_edges(400, 1:200), citation_list(1000, 3, 1.2))
  for (edges in lists) {
    label <- sample(max(edges))
    other <- data.frame(lapply(edges[sample(nrow(edges)), ], \(id) label[id]))
    seed <- .Random.seed
    place <- drawn_for(other)
    expect_identical(.Random.seed, seed)
    runif(1)
    expect_identical(place[label], drawn_for(edges))
  }
})

test_that("it finds the ageing that there is, and no other", {
  set.seed(4)
  for (ageing in list(NULL, function(age) 1 / (age + 20))) {
    history <- pa_generate(
      4000, rpois(4000, 5), function(k) (k + 1)^0.7,
      multiple = FALSE, ageing = ageing
    )
    dated <- pa_estimate(history)
    edges <- undated(history)
    fit <- pa_estimate(edges)
    expect_equal(fit$evidence, "citations")
    expect_near(alpha_of(fit), alpha_of(dated), 0.04)
    expect_near(fit$same_age[["alpha"]], dated$same_age[["alpha"]], 0.04)
    hidden_by_age <- fit$same_age[["alpha"]] - alpha_of(fit)
    expect_equal(hidden_by_age > 0.05, !is.null(ageing))
    expect_prints(summary(fit), "recovered from the arrows")
    model <- pa_model(edges, order = "citations")
    expect_near(alpha_of(model), fit$same_age[["alpha"]], 0.005)
    expect_prints(model, "take them as known")
  }
})

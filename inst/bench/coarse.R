# How far coarse dates move alpha at the same age. Finely timed real histories
# are coarsened, and then simulations with ageing check the interval.
# Usage: Rscript inst/bench/coarse.R <folder of histories>
source(system.file("bench/setup.R", package = "prefattach"))

internal <- asNamespace("prefattach")
index <- read_index()

# Dates the edges and the nodes only by which of `n` equal periods they fall
# in. The periods ignore the earliest edges, whose times can be placeholders.
in_periods <- function(history, n) {
  span <- quantile(as.double(history$time), c(0.001, 1), names = FALSE)
  period_of <- function(time) {
    ceiling(n * (as.double(time) - span[2]) / diff(span))
  }
  history$time <- period_of(history$time)
  history$node_time <- period_of(history$node_time)
  history
}

same_age_fit <- function(history) {
  fit <- quietly(pa_model(history, ~ degree + age))
  data.frame(
    alpha = coef(fit)[["alpha"]],
    std_error = diff(c(confint(fit, "alpha"))) / (2 * qnorm(0.975)),
    exponent = c(fit$shifted$exponent, NA)[1],
    exponent_error = c(fit$shifted$std_error, NA)[1],
    scale = internal$hidden_degree_share(history)
  )
}

real <- run_study("coarse", index["name"], copies = 1, function(setting) {
  history <- read_history(index[index$name == setting$name, ])
  # A history that is coarse already offers no truth to compare with.
  if (internal$hidden_degree_share(history) > 0.1) {
    return(NULL)
  }
  rbind(
    data.frame(periods = Inf, same_age_fit(history)),
    stack_rows(c(5, 10, 30), function(periods) {
      data.frame(periods, same_age_fit(in_periods(history, periods)))
    })
  )
})
fine <- real[real$periods %in% Inf, ]
real <- real[is.finite(real$periods), ]
truth <- fine[match(real$name, fine$name), ]
real$error <- real$alpha - truth$alpha
real$exponent_miss <- real$exponent - truth$exponent

alpha <- likeliest_allowance(real$error, scale = real$scale)
exponent <- likeliest_allowance(
  real$exponent_miss, real$exponent_error, real$scale
)
write_result(
  data.frame(
    kind = "steps_age", alpha, exponent = max(exponent, alpha),
    networks = nrow(fine)
  ),
  "coarse-allowances"
)

# Each interval is made with an allowance that never saw its network.
levels <- c(margin_80 = 0.8, margin = 0.95)
real <- cbind(real, stack_rows(seq_len(nrow(real)), function(i) {
  others <- real[real$name != real$name[i], ]
  allowance <- likeliest_allowance(others$error, scale = others$scale)
  doubt <- list(
    allowance = real$scale[i] * allowance, bracket = 0, df = internal$miss_df
  )
  internal$total_margin(list(doubt = doubt), real$std_error[i], levels)
}))
write_result(
  stack_rows(split(real, real$periods), function(rows) {
    data.frame(
      periods = rows$periods[1], networks = nrow(rows),
      error = mean(abs(rows$error)), bias = mean(rows$error),
      covered_by_sampling = sum(abs(rows$error) <= 1.96 * rows$std_error),
      covered_80 = sum(abs(rows$error) <= rows$margin_80),
      covered = sum(abs(rows$error) <= rows$margin),
      width = 2 * mean(rows$margin)
    )
  }),
  "coarse"
)

# A literal simulation: each node in turn cites `m` earlier ones, in proportion
# to degree^alpha times a factor that falls with their age.
ageing_network <- function(alpha, lifetime, nodes = 3000, m = 5) {
  degree <- numeric(nodes)
  to <- matrix(0, m, nodes)
  for (node in 2:nodes) {
    earlier <- seq_len(node - 1)
    appeal <- pmax(degree[earlier], 1)^alpha *
      (exp(-(node - earlier) / lifetime) + 0.01)
    to[, node] <- findInterval(runif(m) * sum(appeal), cumsum(appeal)) + 1
    degree <- degree + tabulate(to[, node], nodes)
  }
  data.frame(from = rep(2:nodes, each = m), to = c(to[, -1]))
}

settings <- expand.grid(truth = c(0.5, 1), lifetime = c(100, 300, 1000))
simulated <- run_study("coarse-simulated", settings, copies = 10, \(setting) {
  edges <- ageing_network(setting$truth, setting$lifetime)
  nodes <- data.frame(id = seq_len(max(edges$from)))
  nodes$year <- ceiling(10 * nodes$id / nrow(nodes))
  fits <- quietly(list(
    nodes = pa_estimate(edges, node_time = nodes),
    edges = pa_estimate(cbind(edges, time = nodes$year[edges$from]))
  ))
  data.frame(dated = names(fits), stack_rows(fits, `[[`, "same_age"))
})
groups <- split(simulated, simulated[c(names(settings), "dated")])
write_result(
  stack_rows(groups, function(rows) {
    data.frame(
      rows[1, c("dated", names(settings))],
      networks = nrow(rows), alpha = mean(rows$alpha),
      covered = sum(rows$conf_low <= rows$truth & rows$truth <= rows$conf_high),
      width = mean(rows$conf_high - rows$conf_low)
    )
  }),
  "coarse-simulated"
)

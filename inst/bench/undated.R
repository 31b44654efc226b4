# Alpha at the same age from citations without dates, against that with them.
# The folder is that of evidence.R.
# Usage: Rscript inst/bench/undated.R <folder of histories>
source(system.file("bench/setup.R", package = "prefattach"))

internal <- asNamespace("prefattach")
index <- read_index()

shuffled <- function(edges) with_secret_ids(edges[sample(nrow(edges)), ])

# Alpha at the same age in the order from which the draw starts.
first_guess <- function(edges) {
  edges <- shuffled(edges)
  n <- max(edges)
  ranks <- internal$citation_ranks(internal$new_arrows(as.list(edges), n))
  place <- rank(ranks$settled, ties.method = "min")
  coef(pa_model(edges, node_time = data.frame(id = 1:n, time = place)))[[1]]
}

# The exponent of the shifted form takes a second fit, so it is optional.
against_dated <- function(edges, dated, with_exponent = TRUE, ...) {
  fit <- pa_estimate(edges, ...)
  shifted <- if (with_exponent && !is.null(fit$ordered_by)) {
    history <- pa_history(edges, order = fit$ordered_by)
    if (fit$evidence == "citations") history <- internal$in_wider_steps(history)
    pa_model(history)$shifted
  }
  or_na <- function(x) c(x, NA_real_)[[1]]
  data.frame(
    evidence = fit$evidence, dated = coef(dated)[["alpha"]],
    alpha = or_na(fit$ageing$alpha), std_error = or_na(fit$ageing$error),
    low = or_na(fit$same_age[2]), high = or_na(fit$same_age[3]),
    guess = if (fit$evidence == "citations") first_guess(edges) else NA,
    exponent_miss = or_na(shifted$exponent - dated$shifted$exponent),
    exponent_error = or_na(shifted$std_error)
  )
}

# The source's own ids if they are taken as an order, or else ids by date.
numbered <- function(edges, dates) {
  edges <- edges[c("from", "to")]
  if (pa_estimate(edges)$evidence == "order") {
    return(edges)
  }
  id <- rank(dates[[2]], na.last = "keep", ties.method = "random")
  na.omit(data.frame(lapply(edges, \(node) id[match(node, dates[[1]])])))
}

# Real networks, with ids and rows shuffled, and with ids in order of arrival.
with_dates <- index[index$kind == "citation" & index$node_dates, ]
real <- run_study("undated", with_dates["name"], copies = 1, function(setting) {
  network <- index[index$name == setting$name, ]
  edges <- read_edges(network)
  dates <- read_node_dates(network)
  dated <- quietly(pa_model(edges, node_time = dates))
  lists <- quietly(
    list(citations = shuffled(edges), ids = numbered(edges, dates))
  )
  cbind(kind = names(lists), quietly(stack_rows(lists, against_dated, dated)))
})
real <- real[real$evidence == sub("ids", "order", real$kind), ]
real$error <- real$alpha - real$dated

# Each interval and each constant is made without its own network.
levels <- c(margin_50 = 0.5, margin_80 = 0.8, margin = 0.95)
real <- cbind(real, stack_rows(seq_len(nrow(real)), function(i) {
  others <- real[real$kind == real$kind[i] & real$name != real$name[i], ]
  doubt <- list(
    allowance = likeliest_allowance(others$error), bracket = 0,
    df = internal$miss_df
  )
  c(
    corrected = real$guess[i] + mean(others$dated - others$guess),
    internal$total_margin(list(doubt = doubt), real$std_error[i], levels)
  )
}))
write_result(
  real[c("name", "kind", "dated", "guess", "corrected", "alpha", "margin")],
  "undated-networks"
)

by_kind <- split(real, real$kind)
write_result(
  stack_rows(by_kind, function(rows) {
    alpha <- likeliest_allowance(rows$error)
    exponent <- likeliest_allowance(rows$exponent_miss, rows$exponent_error)
    # Sampling error can hide the exponent's misses, but it is no surer.
    data.frame(
      kind = paste0(rows$kind[1], "_age"), alpha,
      exponent = max(exponent, alpha), networks = nrow(rows)
    )
  }),
  "undated-allowances"
)

score <- function(rows, method, estimate = "alpha") {
  error <- rows[[estimate]] - rows$dated
  held <- vapply(rows[names(levels)], \(margin) sum(abs(error) <= margin), 0)
  names(held) <- sub("margin", "covered", names(held))
  data.frame(
    method,
    networks = nrow(rows), error = mean(abs(error)), bias = mean(error),
    t(if (estimate == "alpha") held else held * NA)
  )
}
write_result(
  rbind(
    score(by_kind$citations, "first guess", "guess"),
    score(by_kind$citations, "first guess plus a constant", "corrected"),
    score(by_kind$citations, "drawn order"), score(by_kind$ids, "ids")
  ),
  "undated"
)

# Simulations, in which the order is known.
ageings <- list(
  none = NULL, exponential = function(age) exp(-age / 500),
  power = function(age) 1 / (age + 20)
)
settings <- expand.grid(
  exponent = c(0.5, 1), ageing = names(ageings), stringsAsFactors = FALSE
)
simulated <- run_study("undated-simulated", settings, copies = 20, \(setting) {
  history <- pa_generate(
    5000, rpois(5000, 6), function(k) (k + 1)^setting$exponent,
    multiple = FALSE, ageing = ageings[[setting$ageing]]
  )
  edges <- shuffled(as.data.frame(history[c("from", "to")]))
  dated <- pa_model(history)
  quietly(against_dated(edges, dated, FALSE, evidence = "citations"))
})
write_result(
  stack_rows(split(simulated, simulated[names(settings)]), function(rows) {
    data.frame(
      rows[1, names(settings)],
      networks = nrow(rows), guess_bias = mean(rows$guess - rows$dated),
      bias = mean(rows$alpha - rows$dated),
      error = mean(abs(rows$alpha - rows$dated)),
      covered = sum(rows$low <= rows$dated & rows$dated <= rows$high)
    )
  }),
  "undated-simulated"
)

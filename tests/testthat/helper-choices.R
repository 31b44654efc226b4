# The models of pa_model(), with nothing left to running sums.

source(system.file("bench/lib/messages.R", package = "prefattach"), TRUE)

# One row for each gain at degree 1 or more, and each node that could have had
# it. Nodes are numbered. `given` lets an edge see its sender's others.
# `start` and `exit` have a value for each node. `recent` counts the gains
# within each of `windows`.
literal_choices <- function(edges, directed = TRUE, pairs = TRUE,
                            given = FALSE, start = 0, exit = Inf,
                            windows = NULL) {
  n <- max(edges$from, edges$to, length(start))
  entry <- vapply(seq_len(n), function(v) {
    min(Inf, edges$time[edges$from == v | edges$to == v])
  }, 0)
  entry[start > 0] <- min(edges$time)
  if (!directed) {
    edges <- rbind(edges, stats::setNames(edges[c(2, 1, 3)], names(edges)))
  }
  rows <- lapply(seq_len(nrow(edges)), function(i) {
    now <- edges$time[i]
    sender <- edges$from[i]
    past <- edges[edges$time < now, ]
    sent <- matrix(FALSE, n, n)
    sent[cbind(past$from, past$to)] <- TRUE
    others <- setdiff(which(edges$time == now & edges$from == sender), i)
    if (given) sent[sender, edges$to[others]] <- TRUE
    linked <- (sent | t(sent)) & !diag(n)
    choices <- data.frame(
      event = i, time = now, node = seq_len(n),
      chosen = seq_len(n) == edges$to[i], sender,
      degree = start + tabulate(past$to, n), age = now - entry,
      recency = now - replace(
        replace(entry, start > 0, -Inf), past$to[order(past$time)],
        sort(past$time)
      ),
      repeated = 1 * sent[sender, ], reciprocal = 1 * sent[, sender],
      closure = log1p(drop(linked %*% linked[sender, ]))
    )
    for (window in windows) {
      gains <- tabulate(past$to[now - past$time <= window], n)
      choices[[paste0("recent", window)]] <- log1p(gains)
    }
    at_risk <- choices$degree > 0 & now <= exit
    choices <- choices[at_risk & !(pairs & choices$node == sender), ]
    if (any(choices$chosen)) choices
  })
  do.call(rbind, rows)
}

literal_logit <- function(formula, choices, ...) {
  testthat::skip_if_not_installed("survival")
  formula <- stats::update(
    formula, Surv(rep(1, length(chosen)), chosen) ~ . + strata(event)
  )
  environment(formula) <- list2env(
    list(choices = choices), parent = asNamespace("survival")
  )
  survival::coxph(
    formula, choices, ...,
    ties = "breslow",
    control = survival::coxph.control(eps = 1e-11, toler.chol = 1e-12)
  )
}

groups_of <- function(n) {
  data.frame(id = seq_len(n), group = letters[1:n %% 3 + 1])
}

# What an export says about the literature that it was drawn from. Records are
# drawn from real citation networks, at random and by topic, and each choice of
# references is compared with the estimate from the whole network. The folder is
# as evidence.R describes it.
# Usage: Rscript inst/bench/exports.R <folder of histories>
source(system.file("bench/setup.R", package = "prefattach"))

folder <- data_folder()
index <- read_index(folder)
index <- index[index$kind == "citation" & index$node_dates, ]

# One row for each dated work, with a list of its references, as from OpenAlex.
read_literature <- function(name) {
  read <- function(suffix) {
    path <- file.path(folder, paste0(name, suffix, ".csv.gz"))
    read.csv(path, colClasses = "character")
  }
  edges <- read("")
  nodes <- read("-nodes")
  works <- data.frame(id = nodes[[1]], time = as.double(nodes[[2]]))
  works$references <- unname(split(edges$to, factor(edges$from, works$id)))
  list(works = works, edges = edges[c("from", "to")])
}

# A topic is a community of the network. A search finds all of it, or a part.
draw_exports <- function(literature) {
  ids <- literature$works$id
  graph <- igraph::graph_from_data_frame(literature$edges, directed = FALSE)
  topics <- igraph::groups(igraph::cluster_louvain(igraph::simplify(graph)))
  topics <- topics[lengths(topics) >= 150]
  topics <- topics[sample(length(topics), min(length(topics), 9))]
  draw <- function(from, share, how) {
    list(how = how, share = share, ids = sample(from, share * length(from)))
  }
  c(
    lapply(c(0.05, 0.1, 0.15, 0.2, 0.3, 0.5), draw, from = ids, how = "random"),
    Map(draw, topics, rep_len(c(1, 0.6, 0.3), length(topics)), "topic")
  )
}

# Gives one in five references to works outside the records a spelling of its
# own, as where references have no DOI.
misspell <- function(records) {
  references <- unlist(records$references)
  row <- rep(seq_len(nrow(records)), lengths(records$references))
  at <- which(!references %in% records$id & runif(length(references)) < 0.2)
  references[at] <- paste0(references[at], "-", at)
  records$references <- split(references, factor(row, seq_len(nrow(records))))
  records
}

read_export <- function(records, within = FALSE) {
  pa_records(
    records,
    id = "id", items = "references", time = "time", within = within
  )
}

# The estimates, and the margins that they have before an export's allowance.
measure <- function(history) {
  history$matched <- NULL
  fit <- pa_estimate(history)
  or_na <- function(x) c(x, NA)[[1]]
  data.frame(
    alpha = if (fit$converged) coef(fit)[["alpha"]] else NA,
    alpha_error = sqrt(vcov(fit)[[1]]), dates = fit$doubt$allowance,
    exponent = or_na(fit$shifted$exponent),
    exponent_error = or_na(fit$shifted$std_error),
    same_age = or_na(fit$ageing$alpha), same_age_error = or_na(fit$ageing$error)
  )
}

study_export <- function(records) {
  every <- read_export(records)
  among <- every$to <= nrow(records)
  informative <- prefattach:::count_repeat_citations(
    every$to[among], every$time[among]
  )
  if (informative < prefattach:::fewest_citations_to_fit) {
    return(NULL)
  }
  all_references <- pa_temporal(every)
  misspelt <- pa_temporal(read_export(misspell(records)))
  data.frame(
    records = nrow(records), informative, outside = 1 - mean(among),
    measure(read_export(records, within = TRUE)),
    every = coef(all_references)[["alpha"]],
    every_error = sqrt(vcov(all_references)[[1]]),
    misspelt = coef(misspelt)[["alpha"]],
    misspelt_error = sqrt(vcov(misspelt)[[1]])
  )
}

study_network <- function(name) {
  literature <- read_literature(name)
  works <- literature$works
  whole <- measure(read_export(works, within = TRUE))
  stack_rows(draw_exports(literature), function(export) {
    row <- study_export(works[works$id %in% export$ids, ])
    if (!is.null(row)) {
      data.frame(export[c("how", "share")], row, whole = whole)
    }
  })
}

# Where no cited work cites another, no export has citations among its records.
is_usable <- vapply(index$name, function(name) {
  edges <- read_literature(name)$edges
  any(edges$to %in% edges$from)
}, NA)
networks <- index[is_usable, "name", drop = FALSE]
results <- run_study("exports", networks, copies = 1, function(setting) {
  suppressWarnings(study_network(setting$name), classes = "prefattach_warning")
})
results$is_read <- results$informative >= prefattach:::fewest_citations_to_read

# The dates' own allowance enters as a part of the spread that is already known.
calibrate <- function(rows, estimate = "alpha") {
  rows <- rows[rows$is_read, ]
  likeliest_allowance(
    rows[[estimate]] - rows[[paste0("whole.", estimate)]],
    rows[[paste0(estimate, "_error")]], sqrt(rows$outside),
    if (estimate == "alpha") rows$dates else 0
  )
}
estimates <- c("alpha", "exponent", "same_age")
write_result(
  data.frame(
    as.list(vapply(estimates, calibrate, 0, rows = results)),
    networks = length(unique(results$name))
  ),
  "exports-allowances"
)

# Each interval is made with an allowance that never saw its network.
unseen <- vapply(unique(results$name), function(name) {
  calibrate(results[results$name != name, ])
}, 0)
results$margin <- sqrt(
  unseen[results$name]^2 * results$outside + results$dates^2 +
    (qnorm(0.975) * results$alpha_error)^2
)

score <- function(rows, choice, alpha, margin) {
  miss <- rows[[alpha]] - rows$whole.alpha
  data.frame(
    how = rows$how[1], choice, exports = nrow(rows),
    bias = median(miss, na.rm = TRUE), error = median(abs(miss), na.rm = TRUE),
    too_high = mean(miss > 0, na.rm = TRUE),
    covered = mean(abs(miss) <= margin & !is.na(miss)),
    width = 2 * median(margin, na.rm = TRUE)
  )
}
read <- results[results$is_read, ]
write_result(
  stack_rows(split(read, read$how), function(rows) {
    sampling <- function(name) qnorm(0.975) * rows[[paste0(name, "_error")]]
    rbind(
      score(rows, "all references", "every", sampling("every")),
      score(rows, "all, a fifth misspelt", "misspelt", sampling("misspelt")),
      score(rows, "among the records", "alpha", sampling("alpha")),
      score(rows, "among the records, with allowance", "alpha", rows$margin)
    )
  }),
  "exports"
)

size <- cut(
  results$informative, c(20, 200, 1000, 5000, Inf),
  c("20 to 199", "200 to 999", "1,000 to 4,999", "5,000 or more"),
  right = FALSE
)
write_result(
  stack_rows(levels(size), function(citations) {
    rows <- results[size == citations, ]
    data.frame(citations, score(rows, NA, "alpha", rows$margin)[-(1:2)])
  }),
  "exports-sizes"
)

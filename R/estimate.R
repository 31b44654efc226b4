#' The best estimate that the data allow
#'
#' Looks at a network, finds the best evidence of how it grew, and estimates the
#' attachment function from that. The aim is always the alpha that
#' [pa_temporal()] would give if the time of every edge were known. The fit's
#' [summary()] says which evidence was used and why, and what would narrow the
#' interval most.
#'
#' @section Evidence:
#' These are the kinds of evidence, from best to worst. The one that was used is
#' kept as `$evidence`.
#'
#' * `"times"`: the edges have times, as for [pa_temporal()].
#' * `"steps"`: the edges have coarse dates, or come from several snapshots. The
#'   order of the edges that share a date is drawn from the fitted model, as
#'   with `ties = "unknown"`.
#' * `"order"`: each node makes its edges when it arrives, as a paper does, and
#'   the order of arrival is known. It may come from dates, in `node_time` or a
#'   vertex attribute such as `year`, or from the ids. Unless you ask for it,
#'   the order of the ids is used only if 95% of edges point to a lower id. In
#'   an undirected network, late ids must instead bring as many edges as early
#'   ones, and gain far fewer.
#' * `"citations"`: the order of arrival is recovered from the direction of the
#'   edges. The network must look like one of citations: it has almost no cycles
#'   or repeated edges, and the nodes that make edges make several and often
#'   gain some.
#' * `"growth"`: the degrees are known, with a growth curve of how many nodes
#'   and edges there were over time. For a table in a database that has times,
#'   the database computes the curve. If attachment among nodes that are alike
#'   fits the degrees, as it does in a simulation, that gives the estimate.
#'   Otherwise the estimate lies halfway to the one for nodes that differ only
#'   in fitness.
#' * `"degrees"`: only the degrees are known. They give two bounds, which are
#'   kept as `$bounds`. One assumes that nodes arrived steadily, and the other
#'   that all were there from the start. The estimate is halfway between them,
#'   which is a rule of thumb for real networks and not for simulated ones.
#'
#' @section Bibliographic exports:
#' An export is read as by [pa_records()], and the estimate rests on the
#' citations among its records. The other cited works are left out, because they
#' are seen only when a record cites them, which inflates alpha. The interval
#' allows for the records being only a part of a literature.
#'
#' A reading needs 200 citations to records that were already cited. With fewer,
#' the reading is `"undecided"` and the fit says what to export. With under 20,
#' all references are fitted instead. That alpha is only an upper bound, so it
#' gets no reading either, and its interval reaches down to 0. The same holds
#' for a history from [pa_records()] in which most cited works lie outside.
#'
#' @section Age:
#' The reading is always that of the overall alpha. Wherever the evidence gives
#' ages, `$same_age` also holds `alpha`, `conf_low` and `conf_high` among nodes
#' of the same age, from [pa_model()] with `~ degree + age`. Otherwise it is
#' `NULL`. Its interval allows for coarse dates, and for ages that were
#' recovered from the ids or the arrows.
#'
#' Neither alpha is degree's own effect, for which [pa_explain()] gives a range.
#' Ageing lowers the overall alpha, while fitness, departures and bursts of
#' activity raise the one at the same age. A fit that finds no attachment
#' overall, but finds it at the same age, reads `"undecided"`.
#'
#' @section The interval:
#' The interval from [confint()] decides the reading. It allows for sampling
#' error, and for how far the same kind of evidence has missed on real networks
#' whose histories are known. Most of those misses are small and a few are
#' large, so an 80% interval is only about half as wide as a 95% one. From
#' degrees alone, the 95% interval spans both bounds.
#'
#' `summary(fit)$chance` gives the probabilities that alpha is above 0 and below
#' 1, under the distribution that was fitted to those misses. They are for real
#' networks: a simulated one can lie at either bound. The curve has a band that
#' allows for the evidence in the same way: see [pa_fit]. [vcov()] holds
#' sampling error only. `vignette("validation")` has the measurements.
#'
#' @section Truncated sources:
#' Many published networks keep only their most active nodes. Where the lowest
#' degrees show that, the fit has a caution, and an estimate from the degrees or
#' a growth curve has a wider interval. Alpha then describes the nodes that were
#' kept. Under total degree, only a growth curve can tell such a source from one
#' whose nodes arrive with several edges.
#'
#' @param x A network: anything that [pa_snapshot()] or [pa_history()] accepts,
#'   or a bibliographic export.
#' @param ... Their arguments, such as `mode`, `time`, `node_time` and
#'   `two_mode`.
#' @param evidence `NULL` for the best there is, or one of the kinds above.
#' @param growth `NULL`; running totals of nodes and edges, as for
#'   [pa_likelihood()]; or `"steady"` to assert that nodes arrived at a constant
#'   rate, which gives that function's narrow answer unless there are dates.
#' @inheritParams pa_oneshot
#' @return A [pa_fit].
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' folder <- system.file("extdata", package = "prefattach")
#' references <- file.path(folder, "references.csv.gz")
#' summary(pa_estimate(references))
#' pa_estimate(references, node_time = file.path(folder, "papers.csv.gz"))
#'
#' pa_estimate(pa_example("uci"))
#' pa_estimate(pa_example("uci"), growth = pa_example("uci", "growth"))
pa_estimate <- function(x, ..., evidence = NULL, growth = NULL,
                        min_degree = NULL) {
  check_optional(evidence, check_choice, "evidence", evidence_kinds)
  if (is.character(growth)) check_choice(growth, "growth", "steady")
  allowed <- evidence %||%
    if (is.character(growth)) "degrees" else evidence_kinds
  found <- or_records(x, function(x) find_evidence(x, allowed, ...), ...)
  kind <- choose_evidence(found, growth, evidence)
  fit <- if (kind %in% c("growth", "degrees")) {
    estimate_untimed(found, kind, growth, min_degree)
  } else {
    check_unused(list(min_degree = min_degree), "`x` has a history")
    with_export_advice(estimate_timed(found$history, kind), found$history)
  }
  fit$doubt$why <- paste(c(
    if (!is.null(evidence)) "As asked.", fit$doubt$why,
    if (fit$timed && !is.null(growth)) "That is better than `growth`."
  ), collapse = " ")
  fit$doubt$advice <- paste(
    c(unused_time_advice(fit$snapshot), fit$doubt$advice),
    collapse = " "
  )
  fit$evidence <- kind
  fit$title <- paste("Estimate from", evidence_names[[kind]])
  if (fit$timed) fit <- with_export_doubt(fit, found$history)
  settings <- mget(c("evidence", "growth", "min_degree"))
  with_recipe(with_cautions(fit), "pa_estimate", settings, match.call())
}

evidence_names <- c(
  times = "the times of the edges", steps = "coarse steps",
  order = "the order of the nodes", citations = "the order of the citations",
  growth = "a growth curve", degrees = "the degrees alone"
)

choose_evidence <- function(found, growth, wanted) {
  has_curve <- !is.null(found$growth) ||
    (!is.null(growth) && !is.character(growth))
  best <- if (!is.null(found$history)) history_evidence(found$history)
  available <- c(
    best, if (any(best %in% c("times", "steps"))) c("times", "steps"),
    if (has_curve || !is.null(best)) "growth", "degrees"
  )
  if (!is.null(wanted) && !wanted %in% available) {
    pa_abort("evidence", c(
      "{.code evidence = \"{wanted}\"} needs {evidence_needs[[wanted]]}.",
      i = "{.arg x} offers {.val {unique(available)}}."
    ))
  }
  wanted %||% available[1]
}

evidence_needs <- c(
  times = "edges with times: see `time`",
  steps = "edges with times, or a list of snapshots",
  order = "edges, and dates or ordered ids for their nodes",
  citations = "the edges of a citation network",
  growth = "running totals in `growth`"
)

estimate_timed <- function(history, kind) {
  context <- model_context(history)
  settings <- list(
    method = "mle", bins = 50, form = "power",
    ties = if (kind == "steps") "unknown" else "together"
  )
  fit <- temporal_fit(function() history, settings, context$steps)
  fit$doubt <- timed_doubt(history, kind)
  # What pa_history() needs as `order`, to find this history again.
  if (any(history$timing %in% c("ids", "citations"))) {
    fit$ordered_by <- history$timing
  }
  fit <- with_truncation_caution(fit, find_truncation(fit$snapshot, fit$growth))
  with_same_age(fit, history, same_age_doubt(history, context$steps), context)
}

estimate_untimed <- function(found, kind, growth, min_degree) {
  snapshot <- found$snapshot %||% pa_snapshot(found$history)
  if (kind == "growth") {
    if (is.character(growth)) growth <- NULL
    growth <- growth %||% found$growth %||% pa_growth(found$history, 400)
    fit <- estimate_from_growth(snapshot, growth, min_degree)
    fit$doubt <- growth_doubt(fit, is_lazy = !is.null(found$growth))
  } else if (is.character(growth)) {
    fit <- pa_likelihood(snapshot, min_degree = min_degree)
    fit$doubt <- steady_doubt
  } else {
    warn_ignored(list(growth = growth), "only degrees are used")
    fit <- estimate_from_degrees(snapshot, min_degree)
    fit$doubt <- degrees_doubt(fit, found$against)
  }
  fit$doubt$mode_is_clear <- found$mode_is_clear
  fit
}

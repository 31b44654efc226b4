#' Compare networks or fits side by side
#'
#' Tabulates alpha across fits, or runs [pa_estimate()] on many networks and
#' tabulates those. A network that fails gets a row with the reason, and the
#' rest go on. The networks run in parallel if you have set a [future::plan()].
#' In R Markdown the table is rounded, and its cautions are numbered notes.
#'
#' @section Many networks:
#' Files are labelled by their names, without the extensions. An option holds
#' for every network, unless it gives one value a network: in their order, or
#' named by label, as in `mode = c(enron = "all")`. A network that is not named,
#' or has `NA`, keeps the default. For `node_time`, `nodes` and `growth`, give
#' such values as a list.
#'
#' Tables of nodes are not fitted. One that has dates becomes the `node_time` of
#' the edge list whose name it shares, as `acl-nodes.csv` does with `acl.csv` or
#' `acl-edges.csv`, provided that its ids match. A note under the table says so.
#' Any other is left out with a warning, and so is an index of the files.
#'
#' @param ... For `pa_compare()`, one of:
#'   * [pa_fit] objects, or one list of them. Names become labels.
#'   * Networks, or one folder, vector of paths or list of them, and any named
#'     arguments for [pa_estimate()].
#'   * One [pa_history], for the paper's comparison: the time-resolved estimate,
#'     [pa_oneshot()] and [pa_baseline()].
#'
#'   For `plot()`, graphical parameters.
#' @param x A `pa_comparison`.
#' @return A data frame of class `pa_comparison`, with one row a fit:
#'   * `fit` (its label), `method`, `form`, `evidence`, `nodes` and `edges`.
#'   * `alpha`, `std_error` (of sampling), `conf_low` and `conf_high`.
#'   * `same_age`, `same_age_low` and `same_age_high`: alpha among nodes of the
#'     same age (see [pa_estimate()]), or `NA`.
#'   * The `reading`, its `basis`, and the chances `rising` and `below_one`: see
#'     [summary.pa_fit()].
#'   * `AIC`, which is `NA` unless the likelihoods are of one network, fitted in
#'     one way.
#'   * `cautions`, and `error`, the reason for a failure.
#'
#'   The fits are in its attribute `"fits"`. `plot()` returns `x` invisibly.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' names <- c("polblogs", "gplus", "airports", "uci", "escort")
#' comparison <- pa_compare(sapply(names, pa_example, simplify = FALSE))
#' comparison
#' plot(comparison)
#'
#' set.seed(1)
#' history <- sg_network(1e4, 0.3, kernel_power(0.8))
#' pa_compare(full = pa_temporal(history), snapshot = pa_likelihood(history))
pa_compare <- function(...) {
  fits <- fits_to_compare(list(...))
  notes <- attr(fits, "notes")
  failed <- vapply(fits, is.character, NA)
  labels <- rlang::names2(fits)
  labels[labels == ""] <- vapply(fits[labels == ""], default_label, "")
  names(fits) <- make.unique(labels, sep = " ")
  table <- do.call(rbind, unname(lapply(fits, comparison_row)))
  if (!is.null(likelihood_clash(fits))) table$AIC <- NA_real_
  if (any(failed)) {
    pa_warn("failed", c(
      "{sum(failed)} of {length(fits)} network{?s} could not be fitted.",
      i = "The column {.field error} gives the reasons."
    ))
  }
  structure(
    cbind(fit = names(fits), table),
    fits = fits[!failed], notes = notes,
    class = c("pa_comparison", "data.frame")
  )
}

# A list of fits, and of the reasons why networks have none.
fits_to_compare <- function(given) {
  if (length(given) == 1 && inherits(given[[1]], "pa_history")) {
    x <- given[[1]]
    return(list(pa_temporal(x), pa_oneshot(x), pa_baseline(x)))
  }
  if (any(vapply(given, inherits, NA, "pa_fit"))) {
    return(Map(check_fit, given, paste0("..", seq_along(given))))
  }
  estimate_networks(given)
}

comparison_row <- function(fit) {
  if (!is.character(fit)) {
    return(cbind(fit_row(check_version(fit)), error = NA_character_))
  }
  text <- NA_character_
  data.frame(
    method = text, form = text, alpha = NA_real_, std_error = NA_real_,
    conf_low = NA_real_, conf_high = NA_real_, reading = text, AIC = NA_real_,
    evidence = text, nodes = NA_real_, edges = NA_real_, rising = NA_real_,
    below_one = NA_real_, same_age = NA_real_, same_age_low = NA_real_,
    same_age_high = NA_real_, basis = "", cautions = "", error = fit
  )
}

default_label <- function(fit) {
  if (!is.null(fit$doubt)) {
    return(paste("estimate from", fit$evidence))
  }
  paste0(
    fit$method, if (fit$form != "power") paste0(", ", fit$form),
    if (!fit$timed && !is.null(fit$growth)) " with growth"
  )
}

fit_row <- function(fit) {
  found <- findings(fit)
  same <- unname(found$same_age) %||% rep(NA_real_, 3)
  data.frame(
    method = fit$method, form = fit$form, alpha = found$alpha,
    std_error = sqrt(vcov(fit)["alpha", "alpha"]),
    conf_low = found$interval[1], conf_high = found$interval[2],
    reading = found$reading, AIC = form_aic(fit),
    evidence = fit_evidence(fit),
    nodes = fit$snapshot$n_nodes, edges = fit$snapshot$n_edges,
    as.list(found$chance),
    same_age = same[1], same_age_low = same[2], same_age_high = same[3],
    basis = describe_basis(found), cautions = caution_text(fit)
  )
}

caution_text <- function(fit) paste(fit$cautions, collapse = " ")

#' @export
as.data.frame.pa_comparison <- function(x, ...) {
  structure(x, fits = NULL, notes = NULL, class = "data.frame")
}

compared_fits <- function(x) {
  fits <- Filter(Negate(is.null), attr(x, "fits")[x$fit])
  if (length(fits) == 0) {
    abort_argument(x, "x", "a whole pa_compare() result, with at least one fit")
  }
  fits
}

#' Compare networks or fits side by side
#'
#' Tabulates alpha across fits, or runs [pa_estimate()] on many networks and
#' tabulates those. A network that fails gets a row with the reason, and the
#' rest go on. The networks run in parallel if you have set a [future::plan()].
#'
#' @param ... For `pa_compare()`, one of:
#'   * [pa_fit] objects, or one list of them. Names become labels.
#'   * A folder, a vector of paths or a list of networks, followed by any named
#'     arguments for [pa_estimate()].
#'   * One [pa_history], for the paper's comparison: the time-resolved estimate,
#'     [pa_oneshot()] and [pa_baseline()].
#'
#'   For `plot()`, graphical parameters.
#' @param x A `pa_comparison`.
#' @return A data frame of class `pa_comparison`, with one row a fit: `fit` (its
#'   label), `method`, `form`, `alpha`, `std_error` (of sampling), `conf_low`,
#'   `conf_high`, `reading`, `AIC`, `evidence`, `nodes`, `edges`, the chances
#'   `rising` and `below_one` of [summary.pa_fit()], `cautions` and
#'   `error`, the reason for a failure. `AIC` is `NA` unless the likelihoods are
#'   of one network, fitted in one way. The fits are in its attribute `"fits"`.
#'   `plot()` returns `x` invisibly.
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
    fits = fits[!failed], class = c("pa_comparison", "data.frame")
  )
}

# A list of fits, and of the reasons why networks have none.
fits_to_compare <- function(given) {
  if (length(given) == 1 && inherits(given[[1]], "pa_history")) {
    x <- given[[1]]
    return(list(pa_temporal(x), pa_oneshot(x), pa_baseline(x)))
  }
  is_fit <- function(x) vapply(x, inherits, NA, "pa_fit")
  if (any(is_fit(given))) {
    return(Map(check_fit, given, paste0("..", seq_along(given))))
  }
  inputs <- split_collection(given)
  networks <- list_networks(inputs$networks)
  if (length(networks) == 0) {
    pa_abort("argument", "{.arg ...} must hold a {.cls pa_fit} or a network.")
  }
  unnamed <- names(networks) == "" & !is_fit(networks)
  names(networks)[unnamed] <- paste("network", which(unnamed))
  estimate_each(networks, inputs$arguments)
}

# Named arguments after a collection are for pa_estimate(). Otherwise each
# argument is a network.
split_collection <- function(given) {
  named <- nzchar(rlang::names2(given))
  is_collection <- length(given) > 0 && all(named[-1]) &&
    (!named[1] || length(given) == 1) &&
    (rlang::is_bare_list(given[[1]]) || is.character(given[[1]]))
  if (is_collection) {
    list(networks = given[[1]], arguments = given[-1])
  } else {
    list(networks = given, arguments = list())
  }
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
    below_one = NA_real_, cautions = "", error = fit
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
  interval <- alpha_interval(fit)
  data.frame(
    method = fit$method, form = fit$form, alpha = coef(fit)[["alpha"]],
    std_error = sqrt(vcov(fit)["alpha", "alpha"]),
    conf_low = interval[1], conf_high = interval[2],
    reading = read_fit(fit)$reading,
    AIC = form_aic(fit),
    evidence = fit_evidence(fit),
    nodes = fit$snapshot$n_nodes, edges = fit$snapshot$n_edges,
    as.list(alpha_chances(fit)),
    cautions = caution_text(fit)
  )
}

caution_text <- function(fit) paste(fit$cautions, collapse = " ")

#' @export
as.data.frame.pa_comparison <- function(x, ...) {
  structure(x, fits = NULL, class = "data.frame")
}

compared_fits <- function(x) {
  fits <- Filter(Negate(is.null), attr(x, "fits")[x$fit])
  if (length(fits) == 0) {
    abort_argument(x, "x", "a whole pa_compare() result, with at least one fit")
  }
  fits
}

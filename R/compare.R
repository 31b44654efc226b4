#' Compare fits side by side
#'
#' Tabulates alpha across fits. `plot()` overlays their curves and forms.
#'
#' @param ... For `pa_compare()`, [pa_fit] objects or one list of them; names
#'   become labels. One [pa_history] alone gives the paper's comparison: the
#'   time-resolved estimate, [pa_oneshot()] and [pa_baseline()]. For `plot()`,
#'   graphical parameters.
#' @param x A `pa_comparison`.
#' @return A data frame of class `pa_comparison`, with one row a fit: `fit` (its
#'   label), `method`, `form`, `alpha`, `std_error`, `conf_low`, `conf_high`,
#'   `reading`, `AIC` and `cautions`. `AIC` is `NA` unless the likelihoods are
#'   of one network, fitted in one way. `plot()` returns `x` invisibly.
#' @export
#' @examples
#' set.seed(1)
#' history <- sg_network(1e4, 0.3, kernel_power(0.8))
#' comparison <- pa_compare(history)
#' comparison
#' plot(comparison)
#'
#' pa_compare(full = pa_temporal(history), snapshot = pa_likelihood(history))
pa_compare <- function(...) {
  fits <- list(...)
  if (length(fits) == 1 && inherits(fits[[1]], "pa_history")) {
    x <- fits[[1]]
    fits <- list(pa_temporal(x), pa_oneshot(x), pa_baseline(x))
  } else if (length(fits) == 1 && rlang::is_bare_list(fits[[1]])) {
    fits <- fits[[1]]
  }
  if (length(fits) == 0) {
    pa_abort("argument", "{.arg ...} must hold at least one {.cls pa_fit}.")
  }
  for (i in seq_along(fits)) check_fit(fits[[i]], paste0("..", i))
  labels <- rlang::names2(fits)
  labels[labels == ""] <- vapply(fits[labels == ""], default_label, "")
  names(fits) <- make.unique(labels, sep = " ")
  table <- do.call(rbind, unname(lapply(fits, fit_row)))
  if (!is.null(likelihood_clash(fits))) table$AIC <- NA_real_
  structure(
    cbind(fit = names(fits), table),
    fits = fits, class = c("pa_comparison", "data.frame")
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
    AIC = if (is.null(fit$loglik)) NA_real_ else stats::AIC(fit),
    evidence = fit_evidence(fit),
    nodes = fit$snapshot$n_nodes, edges = fit$snapshot$n_edges,
    cautions = caution_text(fit)
  )
}

caution_text <- function(fit) paste(fit$cautions, collapse = " ")

# Each caution once, with the fits that it concerns.
comparison_remarks <- function(x) {
  cautions <- lapply(attr(x, "fits")[x$fit], `[[`, "cautions")
  label <- rep(names(cautions), lengths(cautions))
  text <- unname(unlist(cautions))
  vapply(unique(text), USE.NAMES = FALSE, FUN.VALUE = "", function(caution) {
    paste0("Caution for ", toString(label[text == caution]), ": ", caution)
  })
}

# A table for reading. Subsets of columns have lost the fits, and stay plain.
comparison_table <- function(x) {
  table <- as.data.frame(x)
  if (is.null(attr(x, "fits"))) {
    return(table)
  }
  shown <- function(values) format_estimate(values, min(x$std_error))
  table <- data.frame(
    Fit = x$fit, alpha = shown(x$alpha),
    "95% interval" = paste(shown(x$conf_low), "to", shown(x$conf_high)),
    Reading = ifelse(is.na(x$reading), "failed", x$reading),
    check.names = FALSE
  )
  if (length(unique(x$form)) > 1 && sum(!is.na(x$AIC)) > 1) {
    table$AIC <- ifelse(is.na(x$AIC), "", sprintf("%.1f", x$AIC))
  }
  table
}

#' @export
print.pa_comparison <- function(x, ...) {
  cat("<pa_comparison>\n")
  print(comparison_table(x), row.names = FALSE, right = FALSE)
  cat_remarks(comparison_remarks(x))
  invisible(x)
}

#' @export
as.data.frame.pa_comparison <- function(x, ...) {
  structure(x, fits = NULL, class = "data.frame")
}

#' @rdname pa_compare
#' @export
plot.pa_comparison <- function(x, ...) {
  draw_chart(comparison_chart(x), ...)
  invisible(x)
}

compared_fits <- function(x) {
  fits <- attr(x, "fits")[x$fit]
  if (length(fits) == 0) abort_argument(x, "x", "a whole pa_compare() result")
  fits
}

comparison_chart <- function(x) {
  fits <- compared_fits(x)
  colours <- rep_len(chart_colours, length(fits))
  shapes <- rep_len(chart_shapes, length(fits))
  labels <- paste0(names(fits), ", ", vapply(fits, describe_parameter, ""))
  modes <- unique(vapply(fits, function(fit) fit$snapshot$mode, ""))
  new_chart(
    unname(c(
      Map(curve_series, fits, labels, colours, shapes),
      Map(form_series, fits, NA, colours)
    )),
    if (length(modes) == 1) {
      degree_label(fits[[1]]$snapshot)
    } else {
      quote("Degree" ~ italic(k))
    },
    attachment_label,
    log = "xy"
  )
}

# Measures how far fits from weak evidence miss the time-resolved fit, and
# checks their intervals with allowances that never saw their network.

# A row for each of the named `fits` that is not NULL. It holds the `fit` whole,
# the `kind` of its allowance, and the `scale` by which that was multiplied.
fit_rows <- function(fits) {
  fits <- Filter(Negate(is.null), fits)
  stack_rows(names(fits), function(evidence) {
    fit <- fits[[evidence]]
    kind <- scale <- NA
    if (prefattach:::has_band(fit)) {
      kind <- switch(fit$evidence,
        order = if (is.null(fit$ordered_by)) "steps" else "ids",
        fit$evidence
      )
      if (!fit$timed && prefattach:::is_truncated(fit)) kind <- "truncated"
      # Even degrees borrow the allowance of a growth curve.
      if (anyNA(fit$bounds)) kind <- "growth"
      scale <- fit$doubt$allowance / prefattach:::allowances[kind, "alpha"]
    }
    data.frame(evidence, kind, scale, fit = I(list(fit)))
  })
}

# Adds to each row the time-resolved fit with the same `key`, as `timed`, and
# the misses of its own fit. The rows of the time-resolved fits are dropped.
with_misses <- function(rows, key = rows$name) {
  is_timed <- rows$evidence == "times"
  rows$timed <- rows$fit[is_timed][match(key, key[is_timed])]
  rows <- rows[!is_timed, ]
  each <- function(fits, f) vapply(fits, \(fit) c(f(fit), NA_real_)[[1]], 0)
  exponent <- function(fit) fit$shifted$exponent
  rows$truth <- each(rows$timed, stats::coef)
  rows$alpha <- each(rows$fit, stats::coef)
  rows$error <- rows$alpha - rows$truth
  rows$exponent_miss <- each(rows$fit, exponent) - each(rows$timed, exponent)
  rows$exponent_error <- each(rows$fit, \(fit) fit$shifted$std_error)
  rows$bracket <- each(rows$fit, \(fit) sum(fit$doubt$bracket))
  rows$bins <- I(unname(Map(curve_misses, rows$fit, rows$timed)))
  rows
}

# The bins that both fits estimate, with the `true` curve scaled to agree at the
# reference degree. That degree is left out, as it can't be missed.
curve_misses <- function(fit, timed) {
  reference <- prefattach:::reference_degree(fit$curve)
  known <- stats::na.omit(as.data.frame(timed))
  curve <- fit$curve
  curve$row <- seq_len(nrow(curve))
  is_shared <- !is.na(curve$estimate) & curve$degree != reference &
    curve$degree >= min(known$min_degree) &
    curve$degree <= max(known$max_degree)
  curve <- curve[is_shared, ]
  curve$true <- stats::predict(timed, curve$degree) /
    stats::predict(timed, reference)
  curve$miss <- log(curve$estimate / curve$true)
  curve$distance <- abs(log(curve$degree / reference))
  curve
}

# The allowances that the `rows` of one kind call for.
calibrate <- function(rows) {
  bins <- data.table::setDF(data.table::rbindlist(rows$bins, idcol = "fit"))
  bins[c("scale", "bracket")] <- rows[bins$fit, c("scale", "bracket")]
  at_zero <- bins[bins$degree == 0, ]
  # Node dates are all but the truth itself, except at degree 0.
  is_used <- rows$evidence != "dates"
  bins <- bins[bins$degree > 0 & is_used[bins$fit], ]
  bins$weight <- 1 / tabulate(bins$fit)[bins$fit]
  rows <- rows[is_used, ]
  alpha <- likeliest_allowance(rows$error, 0, rows$scale, rows$bracket)
  exponent <- likeliest_allowance(
    rows$exponent_miss, rows$exponent_error, rows$scale, rows$bracket
  )
  c(
    # Sampling error can hide the exponent's misses, but it is no surer.
    alpha = alpha, exponent = max(exponent, alpha),
    networks = length(unique(rows$name)),
    calibrate_band(bins),
    zero = likeliest_allowance(at_zero$miss)
  )
}

# The allowance at which the 80% band holds 80% of the bins, with each fit
# counting alike. Of normal misses and the heavier tails of alpha's, it takes
# those under which the 95% band comes closer to 95%.
calibrate_band <- function(bins) {
  needed <- function(level, df) {
    beyond_sampling <- bins$miss^2 -
      (stats::qnorm((1 + level) / 2) * bins$log_se)^2
    variance <- beyond_sampling / prefattach:::level_scale(level, df)^2 /
      bins$distance
    sqrt(pmax(variance - bins$bracket^2, 0)) / bins$scale
  }
  candidates <- lapply(c(prefattach:::miss_df, Inf), function(df) {
    at_80 <- needed(0.8, df)
    held <- cumsum(proportions(bins$weight[order(at_80)]))
    c(curve = sort(at_80)[which(held >= 0.8)[1]], df = df)
  })
  gap <- vapply(candidates, FUN.VALUE = 0, function(band) {
    is_held <- needed(0.95, band[["df"]]) <= band[["curve"]]
    abs(stats::weighted.mean(is_held, bins$weight) - 0.95)
  })
  candidates[[which.min(gap)]]
}

allowance_table <- function(rows, kinds) {
  stack_rows(kinds, function(kind) {
    data.frame(kind, t(calibrate(rows[rows$kind %in% kind, ])))
  })
}

# Gives each fit of these `kinds` the allowances that the other networks call
# for. Only the rows for which `calibrates` is TRUE serve as others.
leave_each_out <- function(rows, kinds, calibrates = TRUE) {
  for (i in which(rows$kind %in% kinds)) {
    is_other <- rows$kind %in% rows$kind[i] & rows$name != rows$name[i]
    found <- calibrate(rows[is_other & calibrates, ])
    rows$fit[[i]]$doubt$allowance <- rows$scale[i] * found[["alpha"]]
    found[["curve"]] <- rows$scale[i] * found[["curve"]]
    rows$fit[[i]]$doubt$band <- found[c("curve", "df", "zero")]
  }
  rows
}

# How well the intervals of alpha did, for the `rows` of one kind of evidence.
score_alpha <- function(rows) {
  margin <- function(level) {
    vapply(rows$fit, \(fit) diff(c(stats::confint(fit, 1, level))) / 2, 0)
  }
  held <- function(level) sum(abs(rows$error) <= margin(level), na.rm = TRUE)
  below_one <- vapply(rows$fit, chance_below_one, 0)
  is_sure <- !is.na(below_one) & abs(below_one - 0.5) > 0.4
  data.frame(
    networks = nrow(rows), error = mean(abs(rows$error)),
    bias = mean(rows$error), worst = max(abs(rows$error)),
    covered_50 = held(0.5), covered_80 = held(0.8), covered = held(0.95),
    width_80 = 2 * mean(margin(0.8), na.rm = TRUE),
    width = 2 * mean(margin(0.95), na.rm = TRUE),
    sure = sum(is_sure),
    right = sum(is_sure & (below_one > 0.5) == (rows$truth < 1))
  )
}

chance_below_one <- function(fit) summary(fit)$chance[["below_one"]]

# The same for the curve as as.data.frame() gives it, over all bins of positive
# degree, and for the ratio that summary() quotes. Widths are in log A.
score_curve <- function(rows) {
  bins_at <- function(level) {
    stack_rows(seq_len(nrow(rows)), function(i) {
      bins <- rows$bins[[i]]
      shown <- as.data.frame(rows$fit[[i]], level = level)[bins$row, ]
      data.frame(
        is_zero = bins$degree == 0,
        is_held = shown$conf_low <= bins$true & bins$true <= shown$conf_high,
        width = log(shown$conf_high / shown$conf_low)
      )
    })
  }
  ratio_is_held <- function(fit, timed) {
    found <- prefattach:::degree_ratio(fit)
    if (is.null(found)) {
      return(NA)
    }
    true <- exp(diff(log(stats::predict(timed, found$degrees))))
    found$interval[1] <= true && true <= found$interval[2]
  }
  at_95 <- split(bins_at(0.95), ~ factor(is_zero, c(FALSE, TRUE)))
  at_80 <- bins_at(0.8)
  ratios <- stats::na.omit(mapply(ratio_is_held, rows$fit, rows$timed))
  data.frame(
    networks = nrow(rows), bins = nrow(at_95[["FALSE"]]),
    held_80 = mean(at_80$is_held[!at_80$is_zero]),
    held = mean(at_95[["FALSE"]]$is_held), width = mean(at_95[["FALSE"]]$width),
    zeros = nrow(at_95[["TRUE"]]), zeros_held = sum(at_95[["TRUE"]]$is_held),
    ratios = length(ratios), ratios_held = sum(ratios)
  )
}

# Applies `score` to the rows of each `group`, in order of first appearance.
score_by <- function(rows, score, group = rows$evidence) {
  stack_rows(unique(group), function(evidence) {
    data.frame(evidence, score(rows[group == evidence, ]))
  })
}

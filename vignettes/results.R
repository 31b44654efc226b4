# Tables and plots of the benchmark results, for the vignettes.

result <- function(name) {
  file <- file.path("bench", "results", paste0(name, ".csv"))
  utils::read.csv(system.file(file, package = "prefattach", mustWork = TRUE))
}

method_colours <- c(
  baseline = "#8C8C8C", oneshot = "#0072B2", likelihood = "#D55E00",
  "oneshot with curve" = "#56B4E9", "likelihood with curve" = "#009E73"
)

# Table 2 of Pham, Sheridan and Shimodaira (2021).
paper_alpha <- list(
  mle = c("UC Irvine" = "0.74 \u00b1 0.03", Escort = "0.92 \u00b1 0.03"),
  baseline = c("UC Irvine" = "0.28 \u00b1 0.20", Escort = "0.57 \u00b1 0.30"),
  oneshot = c("UC Irvine" = "0.67 \u00b1 0.04", Escort = "1.07 \u00b1 0.09")
)

in_method_order <- function(rows) {
  rows[order(match(rows$method, c("mle", names(method_colours)))), ]
}

percent <- function(x) ifelse(is.na(x), NA, sprintf("%.1f%%", 100 * x))

whole_percent <- function(x) sprintf("%.0f%%", 100 * x)

count_of <- function(is_true) paste(sum(is_true), "of", length(is_true))

largest <- function(x) x[which.max(abs(x))]

code <- function(text) paste0("`", text, "`")

show <- function(..., digits = 3) {
  table <- data.frame(..., check.names = FALSE)
  knitr::kable(table, digits = digits, row.names = FALSE)
}

show_accuracy <- function(scores) {
  scores <- in_method_order(scores)
  method <- factor(scores$method, unique(scores$method))
  groups <- split(scores, list(method, scores$form), drop = TRUE)
  over <- function(f) sapply(groups, f)
  show(
    Kernel = over(function(x) x$form[1]),
    Method = over(function(x) x$method[1]),
    "Worst bias" = over(function(x) largest(x$bias)),
    "Worst RMSE" = over(function(x) max(x$rmse)),
    Coverage = percent(over(function(x) mean(x$coverage)))
  )
}

show_networks <- function(fits, methods = unique(fits$method), paper = NULL) {
  networks <- unique(fits$network)
  rows <- list()
  for (method in methods) {
    ours <- fits[fits$method == method, ]
    rows[[method]] <- sprintf(
      "%.2f \u00b1 %.2f", ours$estimate, 2 * ours$std_error
    )
    rows[[paste0("*", method, ", the paper*")]] <- paper[[method]][networks]
  }
  knitr::kable(do.call(rbind, rows), col.names = networks, align = "r")
}

distance <- function(fits, method) {
  alpha <- split(fits$estimate, fits$method)
  sprintf("%.3f", mean(abs(alpha[[method]] - alpha$mle)))
}

show_measures <- function(rows) {
  value <- vapply(signif(rows$value, 3), format, "", big.mark = ",")
  show(Work = rows$work, Result = paste(value, rows$unit, sep = "\u00a0"))
}

evidence_labels <- c(
  dates = "Citations, and a date for each paper",
  ids = "Citations, with ids in order of arrival",
  "10 snapshots" = "Ten snapshots, or coarse dates",
  "4 snapshots" = "Four snapshots", citations = "Citations alone",
  "2 snapshots" = "Two snapshots", growth = "Running totals at 40 dates",
  degrees = "Degrees alone",
  "constant guess" = "*None: always the typical alpha*",
  "pa_oneshot()" = "*Degrees, by `pa_oneshot()`*",
  "pa_likelihood()" = "*Degrees, by `pa_likelihood()`*"
)

show_evidence <- function(rows) {
  rows <- rows[match(names(evidence_labels), rows$evidence), ]
  held <- paste(rows$covered, "of", rows$networks)
  show(
    Evidence = evidence_labels, Error = rows$error,
    Held = ifelse(is.na(rows$covered), NA, held),
    "Width of interval" = round(rows$width, 2)
  )
}

show_calibration <- function(rows) {
  rows <- rows[match(names(evidence_labels), rows$evidence), ]
  rows <- rows[!is.na(rows$covered), ]
  show(
    Evidence = evidence_labels[rows$evidence], Networks = rows$networks,
    "50%" = rows$covered_50, "80%" = rows$covered_80, "95%" = rows$covered,
    Width = round(rows$width_80, 2), Sure = rows$sure, Right = rows$right
  )
}

show_bands <- function(rows) {
  rows <- rows[match(names(evidence_labels), rows$evidence, 0), ]
  show(
    Evidence = evidence_labels[rows$evidence],
    "80% band holds" = whole_percent(rows$held_80),
    "95% band holds" = whole_percent(rows$held), Width = round(rows$width, 2),
    Ratios = paste(rows$ratios_held, "of", rows$ratios)
  )
}

# One row for each mechanism, over its three values of alpha.
show_ranges <- function(rows) {
  rivals <- split(rows, factor(rows$rival, unique(rows$rival)))
  over <- function(f) vapply(rivals, f, 0)
  halves <- rows[rows$alpha == 0.5, ]
  show(
    "Beside degree" = sprintf(
      ifelse(halves$held_out, "*%s*", "%s"), halves$rival
    ),
    "Overall alpha" = halves$overall, "At the same age" = halves$same_age,
    "Range holds" = whole_percent(over(function(x) mean(x$held))),
    "At the worst alpha" = whole_percent(over(function(x) min(x$held))),
    "Mean width" = over(function(x) mean(x$high - x$low)), digits = 2
  )
}

show_readings <- function(rows) {
  by_ids <- split(rows, ifelse(rows$shuffled, "Shuffled", "As generated"))
  over <- function(f, column) percent(sapply(by_ids, \(x) f(x[[column]])))
  show(
    Ids = names(by_ids), Right = over(mean, "right"),
    Undecided = over(mean, "undecided"), Wrong = over(mean, "wrong"),
    "Wrong, in the worst setting" = over(max, "wrong")
  )
}

show_solved <- function(studies) {
  pairs <- lapply(studies, function(study) {
    solved <- result(paste0(study, "-solved"))
    settings <- names(solved)[seq_len(match("method", names(solved)))]
    merge(result(study), solved, by = settings)
  })
  gaps <- lapply(pairs, function(x) abs(x$mean.y - x$mean.x))
  coverage <- function(column) percent(sapply(pairs, \(x) mean(x[[column]])))
  show(
    Study = names(studies), "Mean difference" = sapply(gaps, mean),
    Largest = sapply(gaps, max), "Coverage, simulated" = coverage("coverage.x"),
    Solved = coverage("coverage.y")
  )
}

plot_evidence <- function(rows, kinds) {
  par(mfrow = c(1, length(kinds)), cex = 0.8, las = 1, bty = "l")
  for (kind in kinds) {
    at <- rows[rows$evidence == kind, ]
    plot(at$truth, at$alpha,
      ylim = range(rows$alpha[rows$evidence %in% kinds]), main = kind,
      font.main = 1, pch = 16, col = "#0072B2", xlab = "Alpha from every date",
      ylab = "Estimate", panel.first = abline(0, 1, lty = 2)
    )
    segments(
      at$truth, at$alpha - at$margin, at$truth, at$alpha + at$margin,
      col = "#0072B280"
    )
  }
}

plot_bands <- function(curves) {
  par(mfrow = c(3, 4), mar = c(2.2, 3, 1.8, 0.6), oma = c(1.6, 1.6, 0, 0))
  par(cex = 0.7, cex.main = 1, las = 1, bty = "l")
  for (bins in split(curves, curves$place)) {
    plot(bins$degree, bins$timed,
      type = "n", log = "xy", ann = FALSE, axes = FALSE,
      ylim = range(bins[c("conf_low", "conf_high", "timed")])
    )
    for (side in 1:2) {
      axis(side, 10^(0:6), c("1", "10", "100", paste0("1e", 3:6)))
    }
    box()
    title(paste0(bins$place[1], ". ", bins$name[1]), font.main = 1)
    polygon(
      c(bins$degree, rev(bins$degree)), c(bins$conf_low, rev(bins$conf_high)),
      col = "#0072B233", border = NA
    )
    points(bins$degree, bins$estimate, pch = 16, col = "#0072B2")
    lines(bins$degree, bins$timed, col = "#D55E00", lwd = 2)
  }
  mtext("Degree k", 1, outer = TRUE, cex = 0.8)
  mtext(quote(A[k]), 2, outer = TRUE, cex = 0.8, las = 0)
}

# One column a method, of its mean error and standard deviation.
show_errors <- function(rows, by) {
  rows$cell <- sprintf("%+.3f (%.3f)", rows$bias, rows$sd)
  cells <- split(rows$cell, rows$method)
  do.call(show, c(rows[rows$method == rows$method[1], by, drop = FALSE], cells))
}

show_study <- function(rows, ...) {
  show(
    ...,
    alpha = rows$alpha, Variance = rows$variance, Networks = rows$networks,
    "Bias, ignoring fitness" = rows$bias_ignoring, Bias = rows$bias,
    SD = rows$sd, Coverage = percent(rows$coverage),
    Rejected = percent(rows$rejected), Warned = percent(rows$warned)
  )
}

show_models <- function(rows, by) {
  groups <- split(rows, rows[rev(by)], drop = TRUE)
  over <- function(f) sapply(groups, f)
  labels <- lapply(stats::setNames(by, tools::toTitleCase(by)), function(name) {
    over(function(x) x[[name]][1])
  })
  show(
    labels,
    "Networks a setting" = over(function(x) x$networks[1]),
    "Worst bias" = over(function(x) largest(x$bias)),
    Coverage = percent(over(function(x) mean(x$coverage))),
    Lowest = percent(over(function(x) min(x$coverage)))
  )
}

plot_example <- function(curves, selection) {
  par(mfrow = c(1, 2), cex = 0.85, las = 1, bty = "l")
  curves <- curves[curves$degree > 0, ]
  methods <- unique(curves$method)
  plot(curves$degree, curves$estimate,
    log = "xy", pch = match(curves$method, methods),
    col = method_colours[curves$method],
    xlab = "Degree k", ylab = quote(A[k])
  )
  abline(0, 1, lty = 2)
  legend("topleft", c(methods, "truth"),
    pch = c(1:3, NA), lty = c(0, 0, 0, 2), bty = "n",
    col = c(method_colours[methods], "black")
  )
  selection <- selection[selection$degree > 0, ]
  plot(probability ~ degree, selection,
    log = "x", pch = 2, col = method_colours[["oneshot"]],
    xlab = "Degree k", ylab = quote(p[k])
  )
  lines(probability_true ~ degree, selection, lty = 2)
  abline(h = 1, col = method_colours[["baseline"]])
}

# The baseline's errors would hide the others, so only the table has them.
plot_errors <- function(scores, by, prefix = "") {
  scores <- in_method_order(scores[scores$method != "baseline", ])
  methods <- unique(scores$method)
  panels <- unique(scores[[by]])
  par(mfrow = c(2, length(panels)), oma = c(1.5, 0, 0, 0))
  par(cex = 0.8, las = 1, bty = "l", mgp = c(2.6, 0.7, 0))
  for (form in c("power", "redner")) {
    same_form <- scores[scores$form == form, ]
    for (panel in panels) {
      plot_error_panel(
        same_form[same_form[[by]] == panel, ], methods, paste0(prefix, panel),
        range(same_form$bias + outer(same_form$sd, c(-2, 2)))
      )
    }
  }
  par(fig = c(0, 1, 0, 1), oma = rep(0, 4), mar = rep(0, 4), new = TRUE)
  plot.new()
  legend("bottom", methods,
    col = method_colours[methods], pch = 14 + seq_along(methods),
    horiz = TRUE, bty = "n", inset = -0.01
  )
}

plot_error_panel <- function(rows, methods, title, limits) {
  index <- match(rows$method, methods)
  x <- rows$truth + (index - mean(index)) * 0.03 * max(rows$truth)
  colour <- method_colours[rows$method]
  parameter <- if (rows$form[1] == "power") quote(alpha) else quote(beta)
  plot(x, rows$bias,
    ylim = limits, col = colour, pch = 14 + index, main = title, font.main = 1,
    xlab = bquote("True" ~ .(parameter)), ylab = "Error",
    panel.first = abline(h = 0, lty = 2)
  )
  segments(x, rows$bias - 2 * rows$sd, x, rows$bias + 2 * rows$sd, col = colour)
}

plot_steps <- function(steps) {
  ratio <- tapply(steps$ratio, steps[c("p", "alpha")], identity)
  barplot(ratio,
    beside = TRUE, col = c("#0072B2", "#56B4E9", "#CCE6F5"), border = NA,
    ylim = c(0, 1.3), las = 1, xlab = quote(alpha),
    ylab = "A step / a runif() value",
    legend.text = paste("p =", rownames(ratio)),
    args.legend = list(x = "top", horiz = TRUE, bty = "n", border = NA)
  )
  abline(h = 1, lty = 2)
}

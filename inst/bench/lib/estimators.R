# The kernels of the paper's studies, and the estimators that they compare.

# The paper's text gives no values of beta.
study_kernels <- data.frame(
  form = rep(c("power", "redner"), each = 5), truth = c(0:4 / 4, 0:4 / 2)
)

kernel_of <- function(setting) {
  switch(setting$form,
    power = prefattach::kernel_power(setting$truth),
    redner = prefattach::kernel_redner(setting$truth)
  )
}

# Cautions are expected at the extremes, and the tables show what comes of them.
snapshot_fits <- function(x, form = "power", growth = NULL, simulations = 50,
                          repeats = 5) {
  oneshot <- function(...) {
    prefattach::pa_oneshot(x, simulations, 5, repeats, threads = 1, ...)
  }
  suppressWarnings(classes = "prefattach_warning", c(
    list(
      baseline = prefattach::pa_baseline(x), oneshot = oneshot(),
      likelihood = prefattach::pa_likelihood(x, form)
    ),
    if (!is.null(growth)) {
      list(
        "oneshot with curve" = oneshot(growth = growth),
        "likelihood with curve" = prefattach::pa_likelihood(x, form, growth)
      )
    }
  ))
}

# As in snapshot_fits(). A study's seeds go by the place of each setting, so
# another study with the same settings sees the same networks.
solved_estimates <- function(x, growth = NULL, simulations = 50, repeats = 2) {
  solve <- function(growth) {
    suppressMessages(suppressWarnings(
      prefattach::pa_oneshot(
        x, simulations, 5, repeats,
        threads = 1, growth = growth, selection = "solved"
      ),
      classes = "prefattach_warning"
    ))
  }
  estimates(c(
    list(oneshot = solve(NULL)),
    if (!is.null(growth)) list("oneshot with curve" = solve(growth))
  ))
}

# Each fit's estimate of the form's parameter.
estimates <- function(fits, form = "power") {
  rows <- vapply(fits, function(fit) {
    if (fit$form == form) {
      c(stats::coef(fit)[[1]], sqrt(stats::vcov(fit)[1, 1]))
    } else {
      c(beta_of_curve(fit), NA)
    }
  }, c(0, 0))
  data.frame(method = names(fits), estimate = rows[1, ], std_error = rows[2, ])
}

# Least squares on a fit's bins: weighted, but for the baseline, as for alpha.
beta_of_curve <- function(fit) {
  bins <- stats::na.omit(as.data.frame(fit))
  bins <- bins[bins$degree > 0, ]
  weight <- 1 / log(bins$conf_high / bins$estimate)^2
  if (fit$method == "baseline") weight[] <- 1
  misfit <- function(beta) {
    gap <- log(bins$estimate / bins$degree * (1 + beta * log(bins$degree)))
    sum(weight * (gap - stats::weighted.mean(gap, weight))^2)
  }
  stats::optimize(misfit, c(-0.9 / log(max(bins$degree)), 100))$minimum
}

# The kinds of fit, and what each answers for itself. Code that serves every
# fit asks these generics, never the fit's `method`.

fit_classes <- function(method) {
  c(
    switch(method,
      oneshot = c("pa_oneshot", "pa_snapshot_fit"),
      baseline = c("pa_baseline", "pa_snapshot_fit"),
      likelihood = c("pa_likelihood", "pa_snapshot_fit"),
      mle = c("pa_temporal", "pa_history_fit"),
      fitness = c("pa_fitness", "pa_history_fit"),
      model = c("pa_model", "pa_history_fit"),
      jeong = ,
      newman = "pa_history_fit",
      "pa_snapshot_fit"
    ),
    "pa_fit"
  )
}

# Fits saved in formats 1 and 2 lack their subclasses, so the generics dispatch
# on this.
kind_of <- function(fit) structure(list(), class = fit_classes(fit$method))

# The lowest and the largest degree over which the form was fitted.
fit_span <- function(fit) UseMethod("fit_span", kind_of(fit))

# The `snapshot` that simulations are to match. Nodes enter at its first degree.
fit_target <- function(fit) UseMethod("fit_target", kind_of(fit))

# The `value` and `df` of the likelihood by which forms are compared, or NULL.
form_likelihood <- function(fit) UseMethod("form_likelihood", kind_of(fit))

# The errors from which each coefficient's interval is made.
sampling_errors <- function(fit, level) {
  UseMethod("sampling_errors", kind_of(fit))
}

fit_deviance <- function(fit) UseMethod("fit_deviance", kind_of(fit))

# The weight of each of the `bins` when the form is laid through them.
bin_weights <- function(fit, bins) UseMethod("bin_weights", kind_of(fit))

# The `grave` cautions, which are warnings, and the `mild` ones.
kind_cautions <- function(fit) UseMethod("kind_cautions", kind_of(fit))

# What a summary says below its fields.
kind_remarks <- function(fit) UseMethod("kind_remarks", kind_of(fit))

# Adds to or rewords the `fields` that every fit shows, from the findings that
# were `found`. `full` is for the summary.
kind_fields <- function(fit, fields, found, full) {
  UseMethod("kind_fields", kind_of(fit))
}

# What the kind adds to findings(), as a list. Above all, `withheld` is a
# sentence that says why alpha can't be read, named by the same in a few words.
kind_findings <- function(fit) UseMethod("kind_findings", kind_of(fit))

# The arguments that give update() the network again, if the fit holds enough
# to make these `changes`.
kept_input <- function(fit, changes) UseMethod("kept_input", kind_of(fit))

form_likelihood.pa_fit <- function(fit) fit$loglik

sampling_errors.pa_fit <- function(fit, level) sqrt(diag(fit$vcov))

bin_weights.pa_fit <- function(fit, bins) 1 / pmax(bins$log_se, 1e-6)^2

fit_deviance.pa_fit <- function(fit) {
  sum(stats::residuals(fit, "pearson")^2, na.rm = TRUE)
}

kind_fields.pa_fit <- function(fit, fields, found, full) fields

kept_input.pa_fit <- function(fit, changes) NULL

# What fits to a history answer for themselves: see fit-kinds.R.

# nolint start: object_name_linter. These are methods of internal generics.

# Nodes passed through the low degrees, even if none is left there.
fit_span.pa_history_fit <- function(fit) {
  c(max(1, fit$min_degree), largest_degree(fit$snapshot))
}

# So they are grown from the degree that they arrived with.
fit_target.pa_history_fit <- function(fit) {
  target <- fit$snapshot
  entry <- fit$entry %||% drawn_bins(fit$curve)$min_degree[1]
  if (entry < entry_degree(target)) {
    target$degree <- c(entry, target$degree)
    target$count <- c(0, target$count)
  }
  target
}

# logLik() is that of the binned curve, which is the same for every form.
form_likelihood.pa_temporal <- function(fit) {
  if (!is.null(fit$loglik$form)) {
    list(value = fit$loglik$form, df = length(forms[[fit$form]]$parameters))
  }
}

# Ageing can make attachment seem to fall, which is no sign of a reversed list.
kind_cautions.pa_history_fit <- function(fit) {
  is_hidden <- isTRUE(fit$same_age[["conf_low"]] > 0)
  list(mild = c(mode = if (!is_hidden) mode_caution(fit)))
}

kind_remarks.pa_history_fit <- function(fit) {
  if (is.null(fit$ageing)) {
    paste(
      "This alpha mixes nodes of all ages. Ageing lowers it, and differences",
      "in fitness raise it.", model_call(fit, "degree + age + fitness"),
      "separates them."
    )
  } else {
    paste(
      "Differences in fitness raise alpha, at the same age too, and so do",
      "repeated ties and friends of friends.",
      model_call(fit, "degree + age + fitness"), "and pa_explain(x) weigh",
      "those, where x is the network."
    )
  }
}

kind_fields.pa_history_fit <- function(fit, fields, full, level) {
  if (is.null(fit$ageing)) {
    return(fields)
  }
  same <- at_same_age(fit)
  table <- coefficient_table(same, level)
  if (age_matters(fit)) {
    linearity <- describe_linearity(same, level)
    # The chance is of the overall alpha, on which the reading does not rest.
    dropped <- c("Chance", if (is.null(linearity)) "Linearity")
    fields <- fields[!names(fields) %in% dropped]
    fields[names(fields) == "Linearity"] <- paste("at the same age,", linearity)
  }
  before_reading(fields, c(
    "Same age" = paste("alpha", describe_coefficients(table, level)),
    Age = describe_age_gap(fit)
  ))
}

read_fit.pa_history_fit <- function(fit, level = 0.95) {
  if (!age_matters(fit)) {
    read <- read_fit.pa_fit(fit, level)
    if (is.null(fit$ageing) && !"age" %in% fit$spec$kind) {
      why <- "age is not allowed for"
      read <- with_age_caveat(read, fit, why, "all ages mixed")
    }
    return(read)
  }
  read <- read_fit.pa_fit(at_same_age(fit), level)
  read$words <- sub(".", ", at the same age.", read$words, fixed = TRUE)
  read$basis <- c("at the same age", read$basis)
  read$by_age <- TRUE
  alpha <- fit$ageing$alpha
  read$form <- read$form %||% list(
    exponent = alpha, offset = 0,
    label = paste("alpha =", format_estimate(alpha, 0.1))
  )
  read
}

# nolint end

# A call to advise, which finds the fit's history in its network `x`.
model_call <- function(fit, terms) {
  order <- sprintf(", order = \"%s\"", fit$ordered_by)
  paste0("pa_model(x, ~ ", terms, order, ")")
}

before_reading <- function(fields, added) {
  at <- match("Reading", names(fields), nomatch = length(fields) + 1)
  append(fields, added, at - 1)
}

# The fit with alpha at the same age in place of its own, so that the same
# margins and the same rules of reading apply.
at_same_age <- function(fit) {
  ageing <- fit$ageing
  fit$coefficients <- c(alpha = ageing$alpha)
  fit$vcov <- matrix(ageing$error^2, dimnames = list("alpha", "alpha"))
  fit[c("method", "shifted", "converged")] <- list("mle", ageing$shifted, TRUE)
  fit$doubt <- ageing$doubt %||% fit$doubt
  fit[c("ageing", "clusters")] <- NULL
  fit
}

same_age_interval <- function(fit) {
  interval <- alpha_interval(at_same_age(fit))
  c(alpha = fit$ageing$alpha, conf_low = interval[1], conf_high = interval[2])
}

# Whether the reading should rest on alpha at the same age.
age_matters <- function(fit) {
  ageing <- fit$ageing
  if (is.null(ageing)) {
    return(FALSE)
  }
  is_moved <- ageing$p_value < 0.01 & abs(ageing$alpha - ageing$without) > 0.05
  is_moved || (denies_attachment(fit) && fit$same_age[["conf_low"]] > 0.05)
}

describe_age_gap <- function(fit) {
  gap <- fit$ageing$alpha - fit$ageing$without
  shown <- format_estimate(abs(gap), 0.1)
  frozen <- abs(fit$ageing$without - fit$coefficients[["alpha"]]) > 0.01
  paste0(
    if (!age_matters(fit)) {
      paste(
        "Allowing for age makes", if (abs(gap) > 0.05) "no clear" else "little",
        "difference to alpha."
      )
    } else if (gap > 0) {
      paste(
        "Older nodes have more edges but less appeal, so ageing hides",
        "attachment: it lowers the overall alpha by", paste0(shown, ".")
      )
    } else {
      paste(
        "Older nodes have more edges and more appeal, so age passes for",
        "attachment: it raises the overall alpha by", paste0(shown, ".")
      )
    },
    if (isTRUE(fit$ageing$is_recovered)) {
      " The ages were recovered from the arrows."
    },
    if (frozen) {
      paste0(
        " This comparison freezes the degrees within each step, which gives an",
        " overall alpha of ", format_estimate(fit$ageing$without, 0.1), "."
      )
    }
  )
}

# `entry` is the lowest degree at which nodes commonly gained an edge: below it,
# they brought their edges with them. `mark` tells the history from others with
# the same degrees and growth.
with_history_marks <- function(fit, steps, gains_by_degree) {
  is_common <- gains_by_degree[-1] > fit$snapshot$n_nodes / 20
  fit$entry <- match(TRUE, is_common, nomatch = 1)
  probes <- round(seq(1, length(steps$rank), length.out = 1000))
  fit$mark <- sum(probes * steps$rank[probes])
  fit
}

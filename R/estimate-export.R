# What a bibliographic export can say about attachment.
#
# An export holds a part of a literature. A work outside it is seen only if a
# record cites it, and is split in two by every misspelling, so a fit to all the
# references gives an alpha that is too high. The records themselves are seen
# whether or not they are cited. Their alpha has little bias, but it may still
# differ from that of the whole literature.

# How far the citations among the records miss the whole network's estimate, 19
# times in 20. They scale with the root of the share of references that leave
# the records. inst/bench/exports.R measures them, and checks them with each
# network left out in turn.
export_allowances <- c(alpha = 0.30, exponent = 0.14, same_age = 0.18)

export_networks <- 17

# With fewer citations to works that were already cited, the interval is about
# as wide as the distance from 0 to 1, and still misses too often.
fewest_citations_to_read <- 200

# The share of a history's references that leave its records. It is 0 unless the
# history is from pa_records().
share_outside <- function(history) {
  matched <- history$matched
  if (is.null(matched)) {
    return(as.double(is_mostly_outside(history)))
  }
  1 - matched[["records"]] / matched[["references"]]
}

is_mostly_outside <- function(history) "outside" %in% names(history$cautions)

# Widens the `doubt` about an `alpha` of the `history`, if that is an export.
# The alpha is the overall one, or else one at the same age. The misses of the
# export and of its dates have different causes, so their squares add up.
export_doubt <- function(doubt, history, alpha, is_overall) {
  if (share_outside(history) == 0) {
    return(doubt)
  }
  added <- sqrt(share_outside(history)) * if (is_overall) {
    export_allowances[c("alpha", "exponent")]
  } else {
    c(export_allowances[["same_age"]], 0)
  }
  doubt <- doubt %||% new_doubt(NULL, NULL)
  doubt$allowance <- sqrt(doubt$allowance^2 + added[[1]]^2)
  doubt$exponent <- sqrt(sum(doubt$exponent^2, added[[2]]^2))
  doubt$df <- miss_df
  # The band was not measured for exports, so the curve tilts with alpha.
  doubt$band <- NULL
  doubt$record <- list(networks = export_networks, of = "evidence")
  # Such an alpha is only an upper bound, so its interval reaches down to 0.
  if (is_mostly_outside(history)) doubt$bracket <- unname(abs(alpha))
  doubt
}

# Widens the intervals of a `fit` to a `history` from pa_records(), and
# withholds its reading if the export can't bear one. Other fits are left alone.
with_export_doubt <- function(fit, history) {
  if (share_outside(history) == 0) {
    return(fit)
  }
  alpha <- fit$coefficients[["alpha"]]
  fit$doubt <- export_doubt(fit$doubt, history, alpha, is_overall = TRUE)
  if (!is.null(fit$ageing)) {
    fit$ageing$doubt <- export_doubt(
      fit$ageing$doubt, history, fit$ageing$alpha,
      is_overall = FALSE
    )
    fit$same_age <- same_age_interval(fit)
  }

  is_within <- isTRUE(history$n_edges == history$matched[["records"]])
  if (is_within) fit$title <- "Estimate from the citations among the records"
  fit$doubt$why <- paste(
    fit$doubt$why, "The records are a part of a literature, and the interval",
    "allows for how far such parts have missed the whole."
  )
  fit$doubt$advice <- export_advice
  fit$withheld <- why_export_is_withheld(history)
  fit
}

export_advice <- paste(
  "Export a whole topic or set of journals over ten years or more, with cited",
  "references, so that the records cite each other often."
)

# The `fit` to a history, unless that is an export too small to be fitted.
with_export_advice <- function(fit, history) {
  if (share_outside(history) == 0) {
    return(fit)
  }
  tryCatch(fit, prefattach_error_few_degrees = function(error) {
    pa_abort("few_degrees", c(
      "The records of {.arg x} cite too few works more than once to show how the
       chance of a citation rises with degree.",
      i = "{export_advice}"
    ))
  })
}

# NULL, or the reason as findings() takes it.
why_export_is_withheld <- function(history) {
  # The records are the first nodes, and the only ones that cite.
  among <- !is_mostly_outside(history) | history$to <= max(history$from)
  informative <- count_repeat_citations(history$to[among], history$time[among])
  is_enough <- informative >= fewest_citations_to_read
  if (is_mostly_outside(history)) {
    c("works outside the records" = paste(
      "Most cited works lie outside the records and are seen only in part,",
      "which inflates alpha.",
      if (is_enough) {
        "Use pa_records(x, within = TRUE) for the citations among the records."
      } else {
        export_advice
      }
    ))
  } else if (!is_enough) {
    c("too few citations" = paste0(
      "A reading needs ", fewest_citations_to_read, " citations to records ",
      "that were already cited, and there are ", informative, ". ",
      export_advice
    ))
  }
}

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

# Widens the interval of a `fit` to a `history` from pa_records(), and withholds
# its reading if the export can't bear one. Other fits are left as they are.
with_export_doubt <- function(fit, history) {
  matched <- history$matched
  is_mostly_outside <- "outside" %in% names(history$cautions)
  if (is.null(matched) && !is_mostly_outside) {
    return(fit)
  }
  outside <- if (is.null(matched)) 1 else 1 - matched[[2]] / matched[[1]]
  if (outside == 0) {
    return(fit)
  }
  fit <- widen_for_export(fit, sqrt(outside) * export_allowances)
  if (is_mostly_outside) {
    # Such an alpha is only an upper bound, so its interval reaches down to 0.
    fit$doubt$bracket <- abs(fit$coefficients[["alpha"]])
    if (!is.null(fit$ageing)) fit$ageing$doubt$bracket <- abs(fit$ageing$alpha)
  }
  fit$same_age <- same_age_interval(fit)

  is_within <- isTRUE(history$n_edges == matched[["records"]])
  if (is_within) fit$title <- "Estimate from the citations among the records"
  fit$doubt$why <- paste(
    fit$doubt$why, "The records are a part of a literature, and the interval",
    "allows for how far such parts have missed the whole."
  )
  fit$doubt$advice <- export_advice
  fit$withheld <- why_export_is_withheld(history, is_mostly_outside)
  fit
}

# The misses of the export and of its dates have different causes, so their
# squares add up.
widen_for_export <- function(fit, allowances) {
  widen <- function(doubt, alpha, exponent) {
    doubt$allowance <- sqrt(doubt$allowance^2 + alpha^2)
    doubt$exponent <- sqrt(sum(doubt$exponent^2, exponent^2))
    doubt$df <- miss_df
    # The band was not measured for exports, so the curve tilts with alpha.
    doubt$band <- NULL
    doubt$record <- list(networks = export_networks, of = "evidence")
    doubt
  }
  if (!is.null(fit$ageing)) {
    fit$ageing$doubt <- widen(
      fit$ageing$doubt %||% fit$doubt, allowances[["same_age"]], 0
    )
  }
  fit$doubt <- widen(fit$doubt, allowances[["alpha"]], allowances[["exponent"]])
  fit
}

export_advice <- paste(
  "Export a whole topic or set of journals over ten years or more, with cited",
  "references, so that the records cite each other often."
)

# NULL, or the reason as findings() takes it.
why_export_is_withheld <- function(history, is_mostly_outside) {
  # The records are the first nodes, and the only ones that cite.
  among <- !is_mostly_outside | history$to <= max(history$from)
  informative <- count_repeat_citations(history$to[among], history$time[among])
  is_enough <- informative >= fewest_citations_to_read
  if (is_mostly_outside) {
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

# Settings that every vignette shares.
knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 6.5, fig.height = 4.2, dpi = 96,
  margins = TRUE
)
knitr::knit_hooks$set(margins = function(before, options) {
  if (before) graphics::par(mar = c(4, 4.4, 1.6, 1))
})
options(knitr.kable.NA = "")
set.seed(1)

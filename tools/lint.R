# Lints all R code, with the package installed.
# Usage, from the checkout: Rscript tools/lint.R

# The linter looks in the session for what tests and scripts have in scope.
library(prefattach)
library(testthat)
shared <- c(
  Sys.glob("tests/testthat/helper-*.R"), Sys.glob("inst/bench/lib/*.R")
)
for (file in shared) source(file)

files <- list.files(
  c("R", "inst", "tests", "tools", "vignettes"), "\\.(R|Rmd)$",
  full.names = TRUE, recursive = TRUE
)
lints <- unlist(lapply(files, lintr::lint), recursive = FALSE)
for (lint in lints) print(lint)
cat(length(lints), "lints in", length(files), "files\n")
quit(status = as.integer(length(lints) > 0))

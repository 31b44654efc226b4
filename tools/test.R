# Installs the package and runs its tests. Those that need a suggested package
# run only if it is installed.
# Usage, from the checkout: Rscript tools/test.R [pattern of test files]
source("tools/install.R")
install_checkout(also = "testthat")

Sys.setenv(NOT_CRAN = "true")
pattern <- commandArgs(trailingOnly = TRUE)
testthat::test_dir(
  "tests/testthat",
  package = "prefattach",
  filter = if (length(pattern) > 0) pattern[1],
  load_package = "installed", reporter = "check", stop_on_warning = TRUE
)

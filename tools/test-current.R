# Runs the tests against CRAN's current versions of the packages that change
# most. They go in a library of their own, which a later run can use again.
# Usage, from the checkout:
#   Rscript tools/test-current.R LIBRARY [pattern of test files]
# With --install-only for the pattern, it only fills the library.
packages <- c("igraph", "ggplot2", "dplyr", "dbplyr")

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) == 0) stop("Name a folder to hold the packages.")
dir.create(arguments[1], recursive = TRUE, showWarnings = FALSE)
folder <- normalizePath(arguments[1])
.libPaths(c(folder, .libPaths()))
Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))

repos <- getOption("repos")
repos[repos == "@CRAN@"] <- "https://cloud.r-project.org"
current <- utils::available.packages(repos = repos)[packages, "Version"]
outdated <- function() {
  is_current <- function(name) {
    nzchar(system.file(package = name)) &&
      utils::packageVersion(name) >= current[[name]]
  }
  Filter(Negate(is_current), packages)
}

if (length(outdated()) > 0) {
  utils::install.packages(outdated(), lib = folder, repos = repos)
}
if (length(outdated()) > 0) stop("Could not install ", toString(outdated()))
message(toString(paste(packages, current)))

if (!identical(arguments[2], "--install-only")) {
  rscript <- file.path(R.home("bin"), "Rscript")
  quit(status = system2(rscript, c("tools/test.R", shQuote(arguments[-1]))))
}

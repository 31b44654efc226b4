# Installs the package from this checkout, and the CRAN packages that it lacks.
# Sourced by example.R and test.R.

# The Imports of DESCRIPTION, and those Suggests that are in `also`.
requirements <- function(also) {
  fields <- read.dcf("DESCRIPTION", c("Imports", "Suggests"))[1, ]
  entries <- lapply(strsplit(fields, ","), trimws)
  name_of <- function(entry) sub(" .*", "", entry)
  entries <- c(
    entries$Imports, entries$Suggests[name_of(entries$Suggests) %in% also]
  )
  versions <- gsub(".*>= |\\)", "", entries)
  versions[!grepl(">=", entries)] <- "0.0"
  stats::setNames(versions, name_of(entries))
}

lacking <- function(required) {
  is_met <- function(name) {
    nzchar(system.file(package = name)) &&
      utils::packageVersion(name) >= required[[name]]
  }
  Filter(Negate(is_met), names(required))
}

use_writable_library <- function() {
  if (file.access(.libPaths()[1], 2) != 0) {
    personal <- strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1]
    dir.create(personal, recursive = TRUE, showWarnings = FALSE)
    .libPaths(c(personal, .libPaths()))
  }
}

install_lacking <- function(required) {
  use_writable_library()
  repos <- getOption("repos")
  repos[repos == "@CRAN@"] <- "https://cloud.r-project.org"
  # testthat needs fs, which needs libuv's headers unless it builds its own.
  if (nzchar(Sys.which("cmake"))) Sys.setenv(USE_BUNDLED_LIBUV = "1")
  if (length(lacking(required)) > 0) {
    utils::install.packages(lacking(required), repos = repos, Ncpus = 2)
  }
  if (length(lacking(required)) > 0) {
    stop("Could not install ", toString(lacking(required)), call. = FALSE)
  }
}

install_checkout <- function(also = NULL) {
  install_lacking(requirements(also))
  # A failed installation is only a warning, and would leave an old version.
  withCallingHandlers(
    utils::install.packages(
      ".",
      repos = NULL, type = "source", INSTALL_opts = c("--preclean", "--clean")
    ),
    warning = function(warning) stop(warning)
  )
}

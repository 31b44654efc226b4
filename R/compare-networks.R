# Runs pa_estimate() on many networks, so that one failure stops nothing.

# A named list of networks, from a folder, paths or a list.
list_networks <- function(x) {
  if (rlang::is_string(x) && dir.exists(x)) {
    folder <- x
    x <- list.files(folder, full.names = TRUE)
    if (length(x) == 0) {
      pa_abort("argument", "The folder {.file {folder}} holds no files.")
    }
  }
  x <- as.list(x)
  labels <- rlang::names2(x)
  is_path <- labels == "" & vapply(x, rlang::is_string, NA)
  paths <- as.character(x[is_path])
  short <- basename(paths)
  labels[is_path] <- ifelse(short %in% short[duplicated(short)], paths, short)
  stats::setNames(x, labels)
}

# A fit, or the reason why there is none. The fit's cautions hold its warnings.
try_estimate <- function(x, arguments) {
  if (inherits(x, "pa_fit")) {
    return(x)
  }
  rlang::local_options(prefattach.progress = FALSE)
  tryCatch(
    suppressWarnings(classes = "prefattach_warning", {
      fit <- do.call(pa_estimate, c(list(quote(x)), arguments))
      fit$recipe$input <- NULL
      fit
    }),
    error = failure_reason
  )
}

failure_reason <- function(error) {
  text <- cli::ansi_strip(conditionMessage(error))
  # Without the marks that cli puts before each line.
  trimws(gsub("\\s+", " ", gsub("\n(\u2139|\u2716|[ix!*]) ", " ", text)))
}

estimate_each <- function(networks, arguments) {
  progress <- new_progress("Estimating", length(networks))
  # No plan can have been set unless future is loaded.
  if (!isNamespaceLoaded("future") || future::nbrOfWorkers() == 1) {
    return(lapply(networks, function(x) {
      on.exit(progress(1))
      try_estimate(x, arguments)
    }))
  }
  # A future starts only once a worker is free, so starting them is progress.
  jobs <- lapply(networks, function(x) {
    on.exit(progress(0.9))
    tryCatch(start_estimate(x, arguments), error = failure_reason)
  })
  lapply(jobs, function(job) {
    on.exit(progress(0.1))
    if (is.character(job)) {
      return(job)
    }
    tryCatch(future::value(job), error = failure_reason)
  })
}

start_estimate <- function(x, arguments) {
  # A worker may have another working directory.
  if (rlang::is_string(x)) x <- normalizePath(x, mustWork = FALSE)
  future::future(
    quote(run(x, arguments)),
    substitute = FALSE, envir = baseenv(), seed = NULL,
    globals = list(run = try_estimate, x = x, arguments = arguments)
  )
}

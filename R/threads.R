# How many threads a run may use.

process <- new.env(parent = emptyenv())

remember_process <- function() {
  process$id <- Sys.getpid()
  process$cores <- .Call(ffi_max_threads)
  # The package may first be loaded inside a child of mclapply().
  is_child <- if (isNamespaceLoaded("parallel")) {
    get0("isChild", asNamespace("parallel"), mode = "function")
  }
  process$forked <- !is.null(is_child) && isTRUE(is_child())
}

resolve_threads <- function(threads) {
  threads <- if (is.null(threads)) {
    check_count(getOption("prefattach.threads", 2), "prefattach.threads")
  } else {
    check_count(threads, "threads")
  }
  # GNU OpenMP hangs in a forked child once the parent has used threads.
  if (process$forked || Sys.getpid() != process$id) {
    return(1L)
  }
  as.integer(min(threads, process$cores))
}

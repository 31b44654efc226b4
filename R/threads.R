# How many threads a run may use.

process <- new.env(parent = emptyenv())

remember_process <- function() {
  process$id <- Sys.getpid()
  process$cores <- .Call(ffi_max_threads)
  # The package may first be loaded inside a child of mclapply().
  process$forked <- is_forked()
}

# Linux flags a process that was forked and runs no program of its own: see
# proc(5), and PF_FORKNOEXEC. Elsewhere, the calls that forked it are still on
# the stack. Other uses of parallel look alike, which costs only speed.
is_forked <- function(status = "/proc/self/stat") {
  if (file.access(status, 4) == 0) {
    line <- paste(readLines(status, warn = FALSE), collapse = " ")
    after_name <- strsplit(sub(".*\\) ", "", line, useBytes = TRUE), " ")[[1]]
    flags <- as.double(after_name[7])
    # Linux emulators leave the flags empty.
    if (isTRUE(flags > 0)) {
      return(flags %/% 64 %% 2 == 1)
    }
  }
  homes <- vapply(sys.frames(), function(x) environmentName(topenv(x)), "")
  .Platform$OS.type == "unix" && "parallel" %in% homes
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

# data.table has its own number of threads, which is lowered to ours for a call.
# Those of its functions that use threads are called through this.
within_threads <- function(name) {
  function(...) {
    before <- data.table::getDTthreads()
    if (resolve_threads(NULL) < before) {
      on.exit(data.table::setDTthreads(before))
      data.table::setDTthreads(resolve_threads(NULL))
    }
    getExportedValue("data.table", name)(...)
  }
}

fifelse <- within_threads("fifelse")
frank <- within_threads("frank")
frankv <- within_threads("frankv")
rowidv <- within_threads("rowidv")

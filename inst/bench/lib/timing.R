# Measures time and memory. Only ratios within one run mean much.

seconds <- function(job) {
  gc()
  start <- Sys.time()
  job()
  as.double(Sys.time() - start, units = "secs")
}

# The median seconds of each job. They take turns, so that a slow spell of the
# machine falls on all alike.
race <- function(jobs, times = 7) {
  rounds <- replicate(times, vapply(jobs, seconds, 0), simplify = FALSE)
  apply(do.call(cbind, rounds), 1, stats::median)
}

# The peak resident memory of this process so far, in MB. Only Linux reports it.
megabytes_so_far <- function() {
  status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status")
  as.double(gsub("\\D", "", grep("^VmHWM", status, value = TRUE)))[1] / 1024
}

# The value of `code` in a new R process, which looks first in `library`.
in_new_process <- function(code, library = NULL) {
  files <- tempfile(fileext = c(".R", ".rds"))
  on.exit(unlink(files))
  script <- bquote({
    .libPaths(.(c(library, .libPaths())))
    library(prefattach)
    seconds <- .(seconds)
    megabytes_so_far <- .(megabytes_so_far)
    saveRDS(.(code), .(files[2]))
  })
  writeLines(deparse(script), files[1])
  stopifnot(system2(file.path(R.home("bin"), "Rscript"), files[1]) == 0)
  readRDS(files[2])
}

peak_megabytes <- function(code) {
  in_new_process(bquote({
    .(code)
    megabytes_so_far()
  }))
}

measured <- function(work, value, unit) {
  data.frame(work, value = unname(value), unit)
}

has_peer <- function(package) {
  found <- requireNamespace(package, quietly = TRUE)
  if (!found) message("Skipping ", package, ", which is not installed.")
  found
}

describe_machine <- function(peers) {
  info <- if (file.exists("/proc/cpuinfo")) readLines("/proc/cpuinfo")
  peers <- Filter(function(p) nzchar(system.file(package = p)), peers)
  versions <- vapply(peers, function(p) format(utils::packageVersion(p)), "")
  data.frame(
    processor = sub(".*: ", "", grep("^model name", info, value = TRUE)[1]),
    cores = parallel::detectCores(), r = format(getRversion()),
    peers = toString(paste(peers, versions))
  )
}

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

# The peak resident memory of a new R process that runs `code`, in MB. Only
# Linux reports it.
peak_megabytes <- function(code) {
  if (!file.exists("/proc/self/status")) {
    return(NA_real_)
  }
  script <- tempfile(fileext = ".R")
  on.exit(unlink(script))
  writeLines(c(
    "library(prefattach)", "result <-", deparse(code),
    "writeLines(readLines('/proc/self/status'))"
  ), script)
  output <- system2(file.path(R.home("bin"), "Rscript"), script, stdout = TRUE)
  as.double(gsub("\\D", "", grep("^VmHWM", output, value = TRUE))) / 1024
}

# One row of results. `target` is text such as "<= 2", or NA for none.
measured <- function(work, value, unit, target = NA) {
  met <- if (is.na(target)) NA else eval(str2lang(paste(value, target)))
  data.frame(work, value = unname(value), unit, target, met)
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

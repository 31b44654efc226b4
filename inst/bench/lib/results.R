# Where the scripts find data and put their results.

output_path <- function(...) {
  path <- file.path("bench-output", ...)
  dir.create(dirname(path), recursive = TRUE, showWarnings = FALSE)
  path
}

# The vignettes read the copies in inst/bench/results.
write_result <- function(table, name) {
  is_fractional <- function(x) is.double(x) && any(x %% 1 != 0, na.rm = TRUE)
  fractional <- vapply(table, is_fractional, NA)
  table[fractional] <- lapply(table[fractional], signif, 4)
  utils::write.csv(table, output_path(paste0(name, ".csv")), row.names = FALSE)
  print(table, row.names = FALSE)
}

stack_rows <- function(x, f, ...) do.call(rbind, unname(lapply(x, f, ...)))

# The folder that the script was given as its argument.
data_folder <- function() {
  folder <- commandArgs(trailingOnly = TRUE)[1]
  if (is.na(folder)) {
    stop(
      "Give the folder that holds the public networks: see ",
      "vignette(\"validation\").",
      call. = FALSE
    )
  }
  folder
}

# The four public networks with times.
timed_networks <- function() {
  folder <- data_folder()
  read <- function(file, ...) {
    prefattach::pa_history(file.path(folder, file), ...)
  }
  list(
    "UC Irvine" = read("CollegeMsg.txt"),
    Escort = read("escort.csv", from = 2, to = 1),
    "Bitcoin OTC" = read("soc-sign-bitcoinotc.csv", time = 4),
    "Digg replies" = read("out.munmun_digg_reply")
  )
}

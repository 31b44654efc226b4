# The units of a history's time, in words.

# A length of the history's time, in a unit that suits it.
describe_wait <- function(length, history) {
  unit <- time_unit(history)
  length <- length / unit$size
  if (length == 0) {
    return("just")
  }
  if (unit$name == "days") {
    days <- c(
      seconds = 1 / 86400, minutes = 1 / 1440, hours = 1 / 24, days = 1,
      years = 365.25
    )
    best <- max(1, which(length >= 2 * days))
    length <- length / days[[best]]
    unit$name <- names(days)[best]
  }
  shown <- format_rough(length)
  name <- if (shown == "1") sub("s\\b", "", unit$name) else unit$name
  paste(shown, name)
}

time_unit <- function(history) {
  if (inherits(history$time, c("POSIXct", "Date"))) {
    list(name = "days", size = if (inherits(history$time, "Date")) 1 else 86400)
  } else {
    counted <- c(
      ids = "nodes", citations = "nodes", rows = "edges",
      snapshots = "snapshots"
    )
    name <- unname(counted[history$timing %||% ""])
    list(name = if (is.na(name)) "units of time" else name, size = 1)
  }
}

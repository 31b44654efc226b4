# PAFit_oneshot() at its defaults, here and in PAFit, by the clock; and
# pa_oneshot(selection = "solved") on the same input, and at two sizes.
# Usage: Rscript inst/bench/race.R [blogs | example | sizes]
# The blogs take under a minute. The paper's example takes PAFit minutes, and so
# is run once. A network that is left out keeps its recorded rows.
source(system.file("bench/setup.R", package = "prefattach"))
set.seed(1)
# PAFit takes every core that OpenMP offers.
options(prefattach.threads = parallel::detectCores())

# The method reads only in-degrees, so any edges with those degrees will do.
as_pafit_net <- function(snapshot) {
  degree <- rep(snapshot$degree, snapshot$count)
  to <- rep(seq_along(degree), degree)
  isolated <- which(degree == 0)
  from <- sample(which(degree > 0), length(to), replace = TRUE)
  graph <- cbind(c(from, isolated), c(to, rep(-1, length(isolated))), 0)
  PAFit::as.PAFit_net(graph)
}

solved <- function(x) {
  function() prefattach::pa_oneshot(x, selection = "solved")
}

against_pafit <- function(name, snapshot, times) {
  net <- as_pafit_net(snapshot)
  rounds <- replicate(times, c(
    race(list(function() prefattach::PAFit_oneshot(net))),
    race(list(solved(net)), 25),
    seconds(function() PAFit::PAFit_oneshot(net))
  ))
  time <- apply(rounds, 1, median)
  ways <- c("simulated", "solved")
  rbind(
    measured(paste0(name, ": ", c(ways, "PAFit")), time, "s"),
    measured(
      paste0(name, ": speed-up over PAFit, ", ways), time[3] / time[1:2],
      "times"
    )
  )
}

races <- list(
  example = function() {
    example <- sg_snapshot(5e4, 0.5, kernel_power(1))
    against_pafit("The paper's example", example, times = 1)
  },
  blogs = function() {
    against_pafit("Political blogs", pa_example("polblogs"), times = 3)
  },
  sizes = function() {
    networks <- lapply(c(2e5, 1e8), sg_snapshot, 0.5, kernel_power(1))
    time <- race(lapply(networks, solved), 25)
    measured("Solved: 1e8 steps against 2e5", time[2] / time[1], "times")
  }
)
wanted <- commandArgs(trailingOnly = TRUE)
if (length(wanted) > 0) {
  races <- races[match.arg(wanted, names(races), several.ok = TRUE)]
}
rows <- stack_rows(races, function(run) run())

# An earlier run here is newer than the installed table.
recorded <- c(
  Filter(file.exists, output_path("race.csv")),
  system.file("bench/results/race.csv", package = "prefattach")
)
table <- utils::read.csv(recorded[1])
table <- rbind(table[!table$work %in% rows$work, ], rows)
write_result(table, "race")

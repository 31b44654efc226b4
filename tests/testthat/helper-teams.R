# The literal simulator of teams, which the benchmarks use too.

source(system.file("bench/lib/teams.R", package = "prefattach"), TRUE)

# The paper's real networks, and two more with known times. Its Enron network is
# not available.
# Usage: Rscript inst/bench/paper-networks.R <folder of timed networks>
source(system.file("bench/setup.R", package = "prefattach"))

networks <- c(timed_networks(), list(
  "Google+" = pa_example("gplus"), "US airports" = pa_example("airports"),
  "Political blogs" = pa_example("polblogs")
))

settings <- data.frame(network = names(networks))
results <- run_study("networks", settings, copies = 1, function(setting) {
  x <- networks[[setting$network]]
  if (!inherits(x, "pa_history")) {
    return(estimates(snapshot_fits(x)))
  }
  fits <- snapshot_fits(x, growth = pa_growth(x, 40))
  # Choices that the paper leaves open, and that could explain its figures.
  fits[["baseline, 10 bins"]] <- pa_baseline(x, bins = 10)
  bins <- as.data.frame(fits$oneshot)
  line <- lm(log(estimate) ~ log(pmax(degree, 1)), bins, weights = bins$nodes)
  rbind(
    estimates(c(list(mle = pa_temporal(x)), fits)),
    list("oneshot, with degree 0", coef(line)[[2]], sqrt(vcov(line)[2, 2]))
  )
})
write_result(results, "networks")

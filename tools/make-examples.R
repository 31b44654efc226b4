# Writes the tables behind pa_example() from the public networks.
# Usage: Rscript tools/make-examples.R <data folder>
library(prefattach)

data_dir <- commandArgs(trailingOnly = TRUE)[1]
path <- function(file) file.path(data_dir, file)
timed <- list(
  uci = pa_history(path("timed/CollegeMsg.txt")),
  escort = pa_history(path("timed/escort.csv"), from = 2, to = 1)
)
untimed <- list(
  polblogs = path("snapshots/out.moreno_blogs_blogs.txt"),
  gplus = path("snapshots/out.ego-gplus"),
  airports = path("snapshots/out.opsahl-usairport")
)

write_stacked <- function(networks, table_of, file) {
  tables <- Map(cbind, network = names(networks), lapply(networks, table_of))
  write.csv(
    do.call(rbind, tables), file.path("inst", "extdata", file),
    row.names = FALSE, quote = FALSE
  )
}
write_stacked(
  c(untimed, timed), function(x) as.data.frame(pa_snapshot(x)), "snapshots.csv"
)
write_stacked(
  timed, function(x) as.data.frame(pa_growth(x, 400))[c("nodes", "edges")],
  "growths.csv"
)

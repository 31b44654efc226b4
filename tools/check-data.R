# Reads every file in a folder's expected.csv and compares the counts.
# Usage: Rscript tools/check-data.R <data folder>
library(prefattach)

data_dir <- commandArgs(trailingOnly = TRUE)[1]
expected <- read.csv(file.path(data_dir, "expected.csv"))
agrees <- vapply(seq_len(nrow(expected)), function(i) {
  row <- expected[i, ]
  arguments <- eval(str2lang(paste0("list(", row$arguments, ")")))
  snapshot <- do.call(pa_snapshot, c(file.path(data_dir, row$file), arguments))
  found <- c(snapshot$n_nodes, snapshot$n_edges, max(snapshot$degree))
  same <- all(found == row[c("nodes", "edges", "max_degree")])
  cat(if (same) "ok  " else "FAIL", row$file, found, "\n")
  same
}, NA)

# The paper's table of estimates from the full history.
mle <- function(file, ...) {
  coef(pa_temporal(file.path(data_dir, "timed", file), ...))[["alpha"]]
}
alpha <- c(
  uci = mle("CollegeMsg.txt"), escort = mle("escort.csv", from = 2, to = 1)
)
print(alpha)
stopifnot(length(agrees) > 0, agrees, abs(alpha - c(0.74, 0.92)) <= 0.03)
cat(length(agrees), "files and both estimates agree\n")

# Reads a folder of real histories. It holds index.csv, <name>.csv.gz with the
# columns from, to and time, and <name>-nodes.csv.gz where nodes have dates.

read_index <- function(folder = data_folder()) {
  utils::read.csv(file.path(folder, "index.csv"))
}

# Here and below, `network` is a row of the index.
read_edges <- function(network, folder = data_folder()) {
  utils::read.csv(file.path(folder, paste0(network$name, ".csv.gz")))
}

read_node_dates <- function(network, folder = data_folder()) {
  if (network$node_dates) {
    utils::read.csv(file.path(folder, paste0(network$name, "-nodes.csv.gz")))
  }
}

read_history <- function(network, folder = data_folder()) {
  suppressWarnings(prefattach::pa_history(
    file.path(folder, paste0(network$name, ".csv.gz")),
    mode = network$mode, two_mode = if (network$two_mode) TRUE,
    node_time = read_node_dates(network, folder)
  ))
}

# Real networks raise many cautions, and the tables show what comes of them.
quietly <- function(code) suppressWarnings(code, classes = "prefattach_warning")

# The edges' ends, with nothing left in the ids to tell their order.
with_secret_ids <- function(edges) {
  ids <- unique(c(edges$from, edges$to))
  secret <- sample(length(ids))
  data.frame(lapply(edges[c("from", "to")], \(id) secret[match(id, ids)]))
}

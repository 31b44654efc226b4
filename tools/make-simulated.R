# Writes the simulated files that the manual and the report use.
# Usage, from the checkout: Rscript tools/make-simulated.R
library(prefattach)

set.seed(1)
share <- 1:200 / 200
growth <- data.frame(nodes = 2000 * share^0.7, edges = 12000 * share)
events <- as.data.frame(sg_network(13999, growth, kernel_power(0.75)))
edges <- events[events$event == "edge", ]
utils::write.csv(
  data.frame(
    citing = paste0("P", edges$from), cited = paste0("P", edges$to),
    date = as.Date("2005-01-01") + edges$time %/% 2
  ),
  gzfile("inst/extdata/citations.csv.gz"),
  row.names = FALSE, quote = FALSE
)

# A reference list without dates, and the year of each paper. Ids say nothing of
# the order.
year <- rep(1995:2024, round(15 * 1.1^(0:29)))
papers <- pa_generate(
  length(year), 2 + stats::rpois(length(year), 5), kernel_power(0.7),
  multiple = FALSE
)
id <- sprintf("W%04d", sample(length(year)))
write_sorted <- function(table, name) {
  utils::write.csv(
    table[do.call(order, table), ], gzfile(file.path("inst/extdata", name)),
    row.names = FALSE, quote = FALSE
  )
}
write_sorted(
  data.frame(citing = id[papers$from], cited = id[papers$to]),
  "references.csv.gz"
)
write_sorted(data.frame(id, year), "papers.csv.gz")

# Rulings that cite earlier ones. Attachment is linear, and appeal fades.
set.seed(2)
rulings <- pa_generate(
  2500, 5,
  ageing = function(age) exp(-age / 250), multiple = FALSE
)
write_sorted(
  data.frame(
    citing = paste0("R", rulings$from), cited = paste0("R", rulings$to),
    date = as.Date("1990-01-01") + 4 * rulings$from
  ),
  "rulings.csv.gz"
)

# Messages in three teams, with an alpha of 0.3. People answer, write again,
# and keep to their team.
source("inst/bench/lib/messages.R")
team <- sample(c("design", "sales", "support"), 300, TRUE)
messages <- literal_messages(300, 6000, c(0.3, 2, 2.5, 0, 1), team)
person <- sprintf("user%03d", 1:300)
write_sorted(
  data.frame(
    time = format(
      as.POSIXct("2024-01-01", "UTC") + 1800 * messages$time, "%F %T"
    ),
    from = person[messages$from], to = person[messages$to]
  ),
  "messages.csv.gz"
)
write_sorted(data.frame(id = person, team), "people.csv.gz")

#' The paper's networks
#'
#' Degree counts of the five public networks that Pham, Sheridan and Shimodaira
#' (2021) study, and growth curves for the two with known times. The networks
#' belong to their creators; please cite them. The paper's sixth network, Enron,
#' could not be obtained.
#'
#' | `name` | Network | Created by |
#' |---|---|---|
#' | `"polblogs"` | US political blogs, 2004 | Adamic and Glance (2005) |
#' | `"gplus"` | Google+ circles | McAuley and Leskovec (2012) |
#' | `"airports"` | Flights between US airports | Opsahl (2011) |
#' | `"uci"` | UC Irvine students' messages | Opsahl and Panzarasa (2009) |
#' | `"escort"` | Buyers' escort ratings | Rocha, Liljeros and Holme (2010) |
#'
#' All count in-degree, from edge lists, so nodes with no edge are absent.
#'
#' @param name One string from the table.
#' @param what `"snapshot"`, or for `"uci"` and `"escort"`, `"growth"`.
#' @return A [pa_snapshot], or a [pa_growth] of up to 400 points.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' pa_example("polblogs")
#' pa_example("escort", "growth")
pa_example <- function(name = "polblogs", what = c("snapshot", "growth")) {
  name <- check_choice(name, "name", names(example_credits))
  what <- check_choice(what, "what", c("snapshot", "growth"))
  file <- system.file("extdata", paste0(what, "s.csv"), package = "prefattach")
  rows <- utils::read.csv(file)
  rows <- rows[rows$network == name, ]
  if (nrow(rows) == 0) {
    pa_abort("argument", c(
      "The growth of {.val {name}} is not known.",
      i = "Only {.val uci} and {.val escort} have a growth curve."
    ))
  }
  if (what == "growth") {
    return(pa_growth(rows))
  }
  new_snapshot(rows$degree, rows$count, "in", example_credits[[name]])
}

example_credits <- c(
  polblogs = "US political blogs, 2004 (Adamic and Glance 2005)",
  gplus = "Google+ (McAuley and Leskovec 2012)",
  airports = "US airports (Opsahl 2011)",
  uci = "UC Irvine messages (Opsahl and Panzarasa 2009)",
  escort = "escort ratings (Rocha, Liljeros and Holme 2010)"
)

identify <- function(references, ..., year = 2001) {
  table <- data.frame(...)
  ids <- table$id %||% paste0("r-", letters[seq_len(nrow(table))])
  keys <- record_keys(table, ids, rep_len(year, nrow(table)))
  identify_references(references, keys)
}

test_that("references to one work are one node, however they are typed", {
  works <- identify(id = "r", c(
    "Oak A, 1990, J MOSS, V1, P2, DOI 10.5/X_1", "OAK A., 1990, J MOSS, V1, P2",
    "Oak AB, 1990, J MOSS, DOI [10.5/x\\_1, 10.5/y]",
    "https://doi.org/10.5/X_1",
    "Oak A, 1990, J MOSS, V1, P3", "2001", "10.5/a(1963)1", "a", "A"
  ))
  expect_equal(match(works$key, works$key), c(1, 1, 1, 1, 5:9))
  expect_equal(works$year, c(1990, 1990, 1990, NA, 1990, NA, NA, NA, NA))
})

test_that("a number in a description is no record's id", {
  works <- identify(
    c("Oak, 1990, 12", "12.0", "https://openalex.org/W7", "doi:10.5/z", "x|W7"),
    id = c("12", "W7"), doi = c(NA, "10.5/Z")
  )
  expect_equal(works$record, c(NA, 1, 2, 2, 2))
})

test_that("a volume and page match whatever the journal is called", {
  works <- identify(
    c(
      "VANECK N, 2001, Journal of Moss, V4, P9", "Elm B, 2001, J BARK, V4, P9",
      "Fir D, 2001, J REED, V4, P9", "Elm B, 2002, J BARK, V4, P9",
      "Elm B, 2001, J KELP, V4, P9, DOI 10.5/other"
    ),
    AU = c("van Eck, NJ; Oak, A", "Elm, B"), J9 = c("J MOSS", "J BARK"), VL = 4,
    BP = 9, DI = c("", "10.5/elm")
  )
  expect_equal(works$record, c(1, 2, NA, NA, NA))
})

test_that("a short reference matches unless it could mean two papers", {
  works <- identify(
    c(
      "OAK A, 2001, J MOSS, V1, P5", "OAK A., 2001, J MOSS",
      "ELM B, 2001, J MOSS, V1, P7", "ELM B, 2001, J MOSS, V1, P90",
      "YEW C, 2001, J MOSS", "FIR D, 2001, J MOSS, V3"
    ),
    SR = paste0(
      c("OAK A", "ELM B", "YEW C", "YEW C", "FIR D"), ", 2001, J MOSS",
      c("", "", "", "-a", "")
    ),
    VL = c("", "", "", "", 2)
  )
  expect_equal(works$record, c(1, 1, NA, NA, NA, NA))
})

test_that("a title matches where a title stands, and in its year", {
  cases <- c(
    "Oak A., Oaks, elms and yews: a survey, J Trees, (2001)" = 1,
    "Oak, A., Oaks, Elms and Yews. A Survey (2002) J Trees, 4" = 1,
    "Oak A., Oaks, elms and yews: a survey, J Trees, (2004)" = NA,
    "Oak A., Oaks, elms and yews: a survey of bark, J Trees, (2001)" = NA,
    "Oka A., Oaks, elms and yews: a survey, J Trees, (2001)" = 1,
    "Oka A., Oaks, elms and yews: a survey, J Trees, (2002)" = NA,
    "Elm, B., (2001) The handbook of mosses, , London" = 2,
    "Fir D., Peat, The handbook of mosses, pp. 1-9, (2001)" = NA,
    "Elm B., How to count the leaves, The handbook of mosses, (2001)" = NA,
    "Yew C., Editorial, J Trees, (2001)" = 3,
    "Fir D., Editorial, J Trees, (2001)" = NA,
    "Fir D., Tenth Conference on Forests, pp. 1-9, (2001)" = NA,
    "Ash E., The floods of (1999) again, J Trees, (2001)" = 5
  )
  works <- identify(
    names(cases),
    Authors = c("Oak A.", "Elm B.", "Yew C.", "[No author name available]", ""),
    Title = c(
      "Oaks, elms and yews: A survey; [Robles y olmos]",
      "The handbook of mosses", "Editorial", "Tenth Conference on Forests",
      "The floods of (1999) again"
    )
  )
  expect_equal(works$record, unname(cases))
})

test_that("a DOI that two records share means the first only if they agree", {
  works <- identify(
    c("10.5/a", "10.5/b"),
    doi = c("10.5/a", "10.5/a", "10.5/b", "10.5/b"),
    title = c("Moss", "MOSS.", "Fern", "Reed")
  )
  expect_equal(works$record, c(1, NA))
})

# Each record cites the three before it.
chain <- function(n = 30, sep = "|") {
  ids <- paste0("W", seq_len(n))
  cited <- lapply(seq_len(n), function(i) utils::tail(ids[seq_len(i - 1)], 3))
  data.frame(
    id = ids, title = paste("Part", ids), publication_year = 1980 + seq_len(n),
    referenced_works = vapply(cited, paste, "", collapse = sep),
    referenced_works_count = lengths(cited)
  )
}

test_that("the export's own count of references is compared with ours", {
  expect_silent(pa_records(chain()))
  cut <- chain()
  cut$referenced_works <- sub(".*W", "W", cut$referenced_works)
  expect_caution(history <- pa_records(cut), "reference_count")
  expect_prints(history, "have 84 references, but 29 were read")
})

test_that("lists that were not split are pointed out", {
  names <- paste("Author", outer(LETTERS, letters, paste0))
  papers <- data.frame(year = 1:40, who = names[1:40])
  read <- function() pa_records(papers, "authors", items = "who", sep = ";")
  expect_silent(read())
  papers$who[1:3] <- paste(papers$who[1:3], paste(names[1:5], collapse = "/"))
  expect_caution(history <- read(), "long_items")
  expect_prints(history, "include 3 that are long")
  papers$who <- paste(papers$who, paste(names[1:9], collapse = "/"))
  expect_caution(read(), "long_items")
})

test_that("a work outside that most records list is pointed out", {
  papers <- chain()[-5]
  papers$referenced_works[1:15] <- paste0(papers$referenced_works[1:15], "|W0")
  expect_silent(pa_records(papers))
  papers$referenced_works[16] <- "W0"
  expect_caution(history <- pa_records(papers), "common_item")
  expect_prints(history, "\"W0\" is listed by 16 of 30 records")
})

test_that("records that share a key but not a title are kept", {
  papers <- data.frame(
    AU = c("OAK A", "OAK A;ELM B", "OAK A;ELM B", "ELM B"),
    TI = c("ON ROOTS", "ON BARK", "On bark.", "ON SEEDS"),
    PY = c(2001, 2001, 2001, 2002), UT = c(rep("OAK2001", 3), "ELM2002")
  )
  expect_caution(history <- pa_records(papers, "authors"), "shared_ids")
  expect_degrees(pa_snapshot(history), c(2, 2))
  expect_prints(history, "dropped 1 repeated record")
})

test_that("references without a DOI are described, or counted as lost", {
  papers <- data.frame(
    DOI = paste0("10.5/", 1:3), is.referenced.by.count = 0, issued = 2001:2003
  )
  papers$reference <- list(
    data.frame(key = "r1", author = "Moss", year = "1990", volume = "4"),
    data.frame(
      key = c("r1", "r2", "r3"), DOI = c("10.5/1", NA, NA),
      author = c(NA, "MOSS", NA), year = c(NA, 1990, NA), volume = c(NA, 4, NA)
    ),
    data.frame(key = c("r1", "r2"), DOI = c("10.5/1", "10.5/2"))
  )
  expect_caution(history <- pa_records(papers), "unidentified")
  expect_equal(history$to, c(4, 1, 4, 1, 2))
  expect_prints(history, "Left out 1 of the 6 references")
})

# One set of papers, written as each source exports it. The fifth work is cited
# but is no record.
works <- data.frame(
  year = c(2001, 2002, 2003, 2004, 1990),
  title = paste("On the growth of", c("moss", "fern", "reed", "kelp", "yew")),
  doi = c("10.1002/(SICI)1>3.0.CO;2-A", NA, "10.5/Reed", "10.5/kelp", "10.5/y")
)
cites <- list(5, c(1, 5), c(1, 2), c(1, 2, 3))
wrote <- list(1, 1:2, 1:3, 4)
papers <- works[1:4, ]
people <- c("Oak", "Yew", "Elm", "Fir")

listing <- function(sets, items, sep) {
  vapply(sets, function(at) paste(items[at], collapse = sep), "")
}

csv_file <- function(table, ..., sep = ",") {
  path <- tempfile()
  writeLines(c(character(), ...), path)
  data.table::fwrite(table, path, append = TRUE, col.names = TRUE, sep = sep)
  path
}

frame <- function(...) data.frame(..., check.names = FALSE)

wos_references <- paste0(
  c("Oak", "OAK", "Oak", "Fir", "Ash"), " A., ", works$year, ", J MOSS, V", 1:5,
  ", P9", ifelse(is.na(works$doi), "", paste0(", DOI ", toupper(works$doi)))
)

wos <- frame(
  PT = "J", AU = listing(wrote, paste0(people, ", A"), "; "), TI = papers$title,
  CR = listing(cites, wos_references, "; "), J9 = "J MOSS", PY = papers$year,
  VL = 1:4, BP = 9, DI = papers$doi, UT = paste0("WOS:", 1:4)
)

openalex_ids <- paste0("https://openalex.org/W", 1:5)

openalex <- function() {
  x <- frame(
    id = openalex_ids[1:4], title = papers$title, publication_year = papers$year
  )
  x$referenced_works <- lapply(cites, function(at) openalex_ids[at])
  x$authorships <- lapply(wrote, function(at) {
    rows <- frame(author_position = rep("middle", length(at)))
    authors <- frame(id = c("A1", NA, "A3", "A4"), display_name = people)
    rows$author <- authors[at, ]
    rows
  })
  x
}

scopus <- function(references) {
  csv_file(frame(
    Authors = "Same A.",
    `Author(s) ID` = paste0(listing(wrote, 71:74, ";"), ";"),
    Title = papers$title, Year = papers$year, DOI = papers$doi,
    References = listing(cites, references, "; "), Source = "Scopus",
    EID = paste0("2-s2.0-", 1:4)
  ))
}

exports <- list(
  "Web of Science, tabs" = function() {
    rows <- paste0(edge_lines(wos, "\t"), "\t")
    text_file(paste(names(wos), collapse = "\t"), rows, encoding = "UTF-16")
  },
  "Web of Science, plain" = function() {
    fields <- lapply(names(wos), function(tag) {
      paste(tag, gsub("; ", "\n   ", wos[[tag]]))
    })
    rows <- edge_lines(c(fields, "ER\n"), "\n")
    text_file("FN Clarivate Analytics Web of Science", "VR 1.0", rows, "EF")
  },
  "Web of Science, Excel" = function() {
    workbook_file(setNames(cbind(wos, 0), c(
      "Publication Type", "Authors", "Article Title", "Cited References",
      "Journal Abbreviation", "Publication Year", "Volume", "Start Page", "DOI",
      "UT (Unique WOS ID)", "180 Day Usage Count"
    )))
  },
  bibliometrix = function() {
    x <- data.frame(lapply(wos, function(x) toupper(gsub("; ", ";", x))))
    cbind(x, SR = paste("OAK A", 1:4))
  },
  "Scopus, year last" = function() {
    scopus(sprintf("O A.; Y B.-C., %s, J, 1999, (%d)", works$title, works$year))
  },
  "Scopus, year after title" = function() {
    scopus(sprintf("Oak, A., %s (%d) J, pp. 1-9", works$title, works$year))
  },
  "OpenAlex, CSV" = function() {
    csv_file(frame(
      id = openalex_ids[1:4], title = papers$title,
      publication_year = papers$year,
      publication_date = paste0(papers$year, "-03-01"),
      authorships.author.display_name = listing(wrote, people, "|"),
      referenced_works = listing(cites, openalex_ids, "|")
    ))
  },
  "OpenAlex, JSON" = function() {
    testthat::skip_if_not_installed("jsonlite")
    text_file(jsonlite::toJSON(list(meta = list(n = 4), results = openalex())))
  },
  openalexR = openalex,
  Lens = function() {
    ids <- paste0("000-", 1:5, "X")
    csv_file(frame(
      `Lens ID` = ids[1:4], Title = papers$title,
      `Date Published` = c("", "2002-02-02"), `Publication Year` = papers$year,
      `Author/s` = listing(wrote, people, "; "),
      References = listing(cites, ids, "; ")
    ))
  },
  Dimensions = function() {
    references <- sprintf(
      "[Oak, A; Yew, B]|[ur.1]|J|%d|1|2|3-4||pub.%d|7", works$year, 1:5
    )
    csv_file(frame(
      `Publication ID` = paste0("pub.", 1:4), Title = papers$title,
      PubYear = papers$year,
      Authors = listing(wrote, paste0(people, ", A"), "; "),
      `Cited references` = listing(cites, references, ";")
    ), "\"About the data: Exported on May 1, 2024. Criteria: moss.\"")
  },
  iCite = function() {
    csv_file(frame(
      pmid = 501:504, year = papers$year, title = papers$title,
      authors = listing(wrote, paste("A", people), ", "), cited_by = "9 8",
      references = listing(cites, 501:505, " ")
    ))
  }
)

for (source in names(exports)) {
  test_that(paste("the same papers are read from", source), {
    x <- exports[[source]]()
    history <- expect_silent(pa_records(x))
    expect_equal(history$from, rep(1:4, lengths(cites)))
    expect_equal(history$to, unlist(cites))
    expect_equal(history$matched, c(references = 8, records = 6))
    expect_equal(substr(history$time, 1, 4), paste(2000 + history$from))
    is_dated <- grepl("Web|Scopus|Dimensions|biblio", source)
    entry <- substr(history$node_time[5], 1, 4)
    expect_equal(entry, if (is_dated) "1990" else "2001")
    expect_degrees(pa_snapshot(pa_records(x, "coauthors")), c(3, 3, 2, 0))
    expect_degrees(pa_snapshot(pa_records(x, "authors")), c(3, 2, 1, 1))
    expect_cause(pa_snapshot(x), "records", "pa_records")
  })
}

test_that("batches are joined, and a record in both counts once", {
  history <- pa_records(c(csv_file(wos[1:3, ]), csv_file(wos[3:4, -1])))
  expect_equal(history$to, unlist(cites))
  expect_prints(history, "dropped 1 repeated record", "6 of 8 references")
})

test_that("plain text that stops inside a record is an error", {
  path <- text_file("FN x", "VR 1.0", "PT J", "PY 2001", "ER", "PT J", "PY 20")
  expect_cause(pa_records(path), "malformed", "line 7")
})

test_that("a quote that opens a title between tabs is plain text", {
  wos$TI <- c("\"Moss", "Fern", "\"Reed\" again", "On \"kelp\"")
  path <- text_file(paste(names(wos), collapse = "\t"), edge_lines(wos, "\t"))
  expect_equal(pa_records(path)$to, unlist(cites))
})

test_that("a record in early access has that year", {
  wos$PY[4] <- NA
  wos$EA <- c("", "", "DEC 2002", "JAN 2004")
  expect_equal(unique(expect_silent(pa_records(wos))$time), 2001:2004)
})

test_that("keywords are no ids", {
  x <- cbind(wos[names(wos) != "UT"], ID = "MOSS")
  expect_equal(pa_records(x)$to, unlist(cites))
})

test_that("a placeholder is no work and no author", {
  x <- wos
  x$CR <- paste0(wos$CR, "; [Anonymous], NO TITLE CAPTURED")
  expect_equal(pa_records(x)$to, unlist(cites))
  expect_prints(pa_records(x), "dropped 4 unknown references")
  x$AU <- paste0(wos$AU, "; None")
  expect_degrees(pa_snapshot(pa_records(x, "authors")), c(3, 2, 1, 1))
  for (none in c("none", "NA,0000,NA")) {
    expect_cause(pa_records(replace(x, "CR", none)), "no_edges", "references")
  }
})

test_that("Dimensions' references are parted whatever their fields hold", {
  oak <- "[Oak, A; Yew, B]|[ur.1; ur.2]|J [M|F]|2001|1|2|3-4|10.1/a|pub.1|7"
  none <- "[]|[]|Moss; and fern|1990|1|2|3-4||pub.9|7"
  history <- pa_records(frame(
    `Publication ID` = paste0("pub.", 1:3), PubYear = 2001:2003,
    `Cited references` = c("", oak, paste0(oak, ";", none))
  ))
  expect_equal(history$to, c(1, 1, 4))
  expect_equal(history$node_time[4], 1990)
})

test_that("PubMed's authors are split at commas, and at a group's semicolon", {
  path <- csv_file(frame(
    PMID = 1:3, `Journal/Book` = "J", `Publication Year` = 2001:2003,
    Authors = c("Oak A, Elm B.", "Elm B, Oak A.", "Oak A; Moss Study Group.")
  ))
  expect_degrees(pa_snapshot(pa_records(path, "authors")), c(3, 2, 1))
})

test_that("namesakes stay apart if nearly all authors have ids", {
  papers <- frame(
    AU = "WANG Y", AU_ID = c("A1", "A2", "A3", "A1"), PY = 2001:2004, SR = 1:4
  )
  expect_degrees(pa_snapshot(pa_records(papers, "authors")), c(2, 1, 1))
  papers$AU_ID[-1] <- NA
  expect_degrees(pa_snapshot(pa_records(papers, "authors")), 4)
})

test_that("Crossref's dates are joined, and other lists of times refused", {
  skip_if_not_installed("jsonlite")
  item <- function(i, date) {
    sprintf(
      '{"DOI": "10.5/%d", "issued": {"date-parts": [[%s]]},
        "author": [{"given": "A", "family": "Oak", "sequence": "%d"},
                   {"name": "Group %d"}],
        "reference": [{"key": "r", "DOI": "10.5/%d"}]}', i, date, i, i, i - 1
    )
  }
  works <- function(dates) {
    text_file('{"message": {"items": [', toString(item(1:3, dates)), "]}}")
  }
  days <- works(c("2001, 3, 4", "2001, 12, 1", "2002, 1, 9"))
  expect_equal(
    pa_records(days)$time, as.Date(c("2001-03-04", "2001-12-01", "2002-01-09"))
  )
  expect_degrees(pa_snapshot(pa_records(days, "authors")), c(3, 1, 1, 1))
  expect_equal(pa_records(works(c("2001, 3", "2002", "2003")))$time, 2001:2003)
  papers <- data.frame(id = 1:2, refs = 0:1, day = I(list(1, c("a", "b"))))
  expect_cause(pa_records(papers, time = "day"), "time", "several values")
})

test_that("plain text is the same with any line end, and joined end to end", {
  lines <- c(
    "\ufeffFN x", "VR 1.0", "PT J", "AU Oak, A ", "", "   Elm, B", "TI On moss",
    "   and fern", "AB", "PY 2001", "ER", "", "EF"
  )
  for (eol in c("\n", "\r\n", "\r")) {
    table <- read_table(text_file(lines, lines, eol = eol), "x")
    expect_equal(lapply(table, unique), list(
      AB = "", AU = "Oak, A; Elm, B", PT = "J", PY = "2001",
      TI = "On moss and fern"
    ))
    expect_length(table$AU, 2)
  }
})

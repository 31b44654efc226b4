# How fast exports and large edge lists are read: pa_records() beside an earlier
# release, and pa_snapshot() beside data.table::fread().
# Usage: Rscript inst/bench/reading.R <library that holds the earlier release>
source(system.file("bench/setup.R", package = "prefattach"))

# An invented literature of 600,000 works, of which 20,000 are records with 40
# references each. A few works are cited very often, and most only once.
invent_literature <- function(n_records = 2e4, n_works = 6e5) {
  random_words <- function(n, length) {
    draws <- replicate(length, sample(letters, n, TRUE), simplify = FALSE)
    do.call(paste0, draws)
  }
  vocabulary <- random_words(5000, 6)
  phrase <- function(length) {
    words <- replicate(length, sample(vocabulary, n_works, TRUE), FALSE)
    do.call(paste, words)
  }
  work <- seq_len(n_works)
  year <- sample(1990:2024, n_works, TRUE)
  works <- data.frame(
    author = paste0("A", random_words(n_works, 6)), title = phrase(9), year,
    journal = toupper(sample(phrase(3)[1:2000], n_works, TRUE)),
    volume = year - 1950, page = sample(2000, n_works, TRUE),
    doi = ifelse(work %% 4 > 0, paste0("10.5555/j.", year, ".", work), "")
  )
  cited <- sample(n_works, 40 * n_records, TRUE, prob = sample(work)^-0.7)
  list(
    works = works, records = works[seq_len(n_records), ],
    listing = function(references, sep) {
      lists <- split(references[cited], rep(seq_len(n_records), each = 40))
      vapply(lists, paste, "", collapse = sep)
    }
  )
}

# Writes the literature as each source would, and returns the paths.
write_exports <- function(literature) {
  works <- literature$works
  records <- literature$records
  listing <- literature$listing
  number <- seq_len(nrow(records))
  paths <- tempfile(fileext = c(".txt", ".csv", ".csv"))
  names(paths) <- c("Web of Science", "Scopus", "OpenAlex")

  described <- paste0(
    works$author, " B, ", works$year, ", ", works$journal, ", V", works$volume,
    ", P", works$page, ifelse(works$doi == "", "", ", DOI "), works$doi
  )
  writeLines(c("FN Clarivate Analytics Web of Science", "VR 1.0", paste0(
    "PT J\nAU ", records$author, ", B\nTI ", records$title,
    "\nCR ", listing(described, "\n   "), "\nNR 40\nJ9 ", records$journal,
    "\nPY ", records$year, "\nVL ", records$volume, "\nBP ", records$page,
    "\nDI ", records$doi, "\nUT WOS:", number, "\nER\n"
  ), "EF"), paths[1])

  described <- paste0(
    works$author, " B., Elm C.D., ", works$title, ", ", works$journal, ", ",
    works$volume, ", pp. ", works$page, "-", works$page + 9,
    ", (", works$year, ")"
  )
  data.table::fwrite(quote = TRUE, file = paths[2], list(
    Authors = paste(records$author, "B.; Elm C.D."), Title = records$title,
    Year = records$year, DOI = records$doi,
    References = listing(described, "; "), EID = paste0("2-s2.0-", number)
  ))

  ids <- paste0("https://openalex.org/W", 1e6 + seq_len(nrow(works)))
  data.table::fwrite(file = paths[3], list(
    id = ids[number], title = paste0(records$title, ", again"),
    publication_year = records$year, referenced_works = listing(ids, "|")
  ))
  paths
}

# Each reading has a new process, so that neither finds the other's strings.
time_records <- function(path, library = NULL) {
  in_new_process(library = library, bquote({
    time <- system.time(history <- suppressWarnings(pa_records(.(path))))
    c(seconds = sum(time[1:2]), history$matched)
  }))
}

compare_releases <- function(earlier_library, rounds = 3) {
  paths <- write_exports(invent_literature())
  on.exit(unlink(paths))
  stack_rows(names(paths), function(source) {
    seconds <- replicate(rounds, {
      earlier <- time_records(paths[[source]], earlier_library)
      current <- time_records(paths[[source]])
      stopifnot(identical(earlier[-1], current[-1]))
      c(earlier[["seconds"]], current[["seconds"]])
    })
    data.frame(
      work = paste("20,000 records,", source), beside = "earlier release",
      other = median(seconds[1, ]), seconds = median(seconds[2, ])
    )
  })
}

compare_with_fread <- function(n_edges = 1e7) {
  path <- tempfile(fileext = ".txt")
  on.exit(unlink(path))
  data.table::fwrite(sep = "\t", col.names = FALSE, file = path, list(
    sample(n_edges / 10, n_edges, TRUE),
    as.integer(ceiling(n_edges / 10 * runif(n_edges)^3))
  ))
  stack_rows(1:2, function(threads) {
    options(prefattach.threads = threads)
    seconds <- race(times = 11, list(
      function() data.table::fread(path, nThread = threads),
      function() pa_snapshot(path)
    ))
    data.frame(
      work = paste("10,000,000 edges, threads:", threads), beside = "fread()",
      other = seconds[1], seconds = seconds[2]
    )
  })
}

earlier_library <- commandArgs(trailingOnly = TRUE)[1]
if (is.na(earlier_library)) {
  stop("Give the library that holds the earlier release.", call. = FALSE)
}
set.seed(1)
results <- rbind(compare_releases(earlier_library), compare_with_fread())
write_result(transform(results, ratio = seconds / other), "reading")

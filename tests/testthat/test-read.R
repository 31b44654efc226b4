# Each writer takes edges between the numbers 1 to n, and the nodes' names.
xml_rows <- function(edges, names) {
  c(
    sprintf('<node id="%s"/>', names),
    sprintf(
      '<edge source="%s" target="%s"/>', names[edges$from], names[edges$to]
    )
  )
}

named_lines <- function(edges, names, sep) {
  edge_lines(list(names[edges$from], names[edges$to]), sep)
}

writers <- list(
  plain = function(edges, names) text_file(edge_lines(edges)),
  tabs = function(edges, names) text_file(named_lines(edges, names, "\t")),
  semicolons = function(edges, names) {
    text_file("Cited;Citing", paste0(names[edges$to], ";", names[edges$from]))
  },
  write_csv = function(edges, names) {
    path <- tempfile(fileext = ".csv")
    utils::write.csv(
      data.frame(a = names[edges$from], b = names[edges$to]), path
    )
    path
  },
  write_table = function(edges, names) {
    path <- tempfile()
    utils::write.table(data.frame(lapply(edges, function(i) names[i])), path)
    path
  },
  gephi = function(edges, names) {
    text_file("Source,Target,Type,Id", paste0(
      named_lines(edges, names, ","), ",Directed,", seq_len(nrow(edges))
    ))
  },
  snap = function(edges, names) {
    packed_file(c(
      "# Directed graph: test", paste("# Nodes: 1 Edges:", nrow(edges)),
      "# FromNodeId\tToNodeId", edge_lines(edges - 1, "\t")
    ), gzfile)
  },
  konect = function(edges, names) {
    tar_file(list(
      out.net = c("% asym positive", paste(edge_lines(edges), 1)),
      meta.net = "name: test", README.net = "About"
    ))
  },
  network_repository = function(edges, names) {
    zip_file(list(net.edges = edge_lines(edges, ","), readme.html = "<html>"))
  },
  adjacency = function(edges, names) {
    path <- tempfile(fileext = ".csv")
    x <- adjacency_of(edges, seq_along(names))
    utils::write.csv2(matrix(x, nrow(x), dimnames = list(names, names)), path)
    path
  },
  matrix_market = function(edges, names) {
    packed_file(c(
      "%%MatrixMarket matrix coordinate pattern general", "% note",
      paste(length(names), length(names), nrow(edges)), edge_lines(edges)
    ), xzfile)
  },
  pajek = function(edges, names) {
    text_file(
      paste("*Vertices", length(names)),
      sprintf('%d "%s"', seq_along(names), names), "*Arcs", edge_lines(edges)
    )
  },
  gml = function(edges, names) {
    text_file(
      "graph [ directed 1",
      sprintf('node [ id %d label "%s" ]', seq_along(names), names),
      sprintf("edge [ source %d target %d ]", edges$from, edges$to), "]"
    )
  },
  graphml = function(edges, names) {
    testthat::skip_if_not_installed("xml2")
    text_file(
      '<graphml><graph edgedefault="directed">', xml_rows(edges, names),
      "</graph></graphml>"
    )
  },
  gexf = function(edges, names) {
    testthat::skip_if_not_installed("xml2")
    text_file(
      '<gexf><graph defaultedgetype="directed">', xml_rows(edges, names),
      "</graph></gexf>"
    )
  },
  ucinet = function(edges, names) {
    text_file(
      sprintf("dl n=%d format=edgelist1", length(names)), "labels:",
      dQuote(names, FALSE), "data:", edge_lines(edges)
    )
  },
  adjacency_list = function(edges, names) {
    rows <- tapply(names[edges$to], names[edges$from], paste, collapse = "\t")
    text_file(paste0(names(rows), "\t", rows), ext = ".adjlist")
  },
  json = function(edges, names) {
    testthat::skip_if_not_installed("jsonlite")
    links <- data.frame(source = names[edges$from], target = names[edges$to])
    text_file(jsonlite::toJSON(list(links = links)))
  },
  xlsx = function(edges, names) {
    workbook_file(data.frame(lapply(edges, function(i) names[i])))
  }
)

for (format in names(writers)) {
  test_that(paste("random networks survive the format", format), {
    set.seed(1)
    pools <- list(
      c("7", "007", "7.0", "+7", "1e3", "1000", "-0", "0", 11:40),
      c(
        "NA", "NULL", "nan", "T", "TRUE", "Zo\u00eb", "A b", "a B", "O'Neil",
        letters
      ),
      paste0("900719925474099", 1000:1030)
    )
    for (pool in pools) {
      edges <- random_edges(sample(c(150, 900), 1), seq_along(pool))
      edges <- rbind(edges, data.frame(from = seq_along(pool), to = 1))
      path <- writers[[format]](edges, sample(pool))
      expect_degrees(pa_snapshot(path), degrees_of(edges))
      expect_degrees(pa_snapshot(path, mode = "out"), degrees_of(edges, "from"))
    }
  })
}

test_that("printing shows the format, columns and direction", {
  expect_prints(
    pa_snapshot(text_file("to;from", "1;2", "1;3")), "semicolon-separated",
    "with header", 'from = column "from"', "taken as directed"
  )
})

test_that("paths that hold no network get a clear error", {
  expect_cause(pa_snapshot("no-such-file.csv"), "file", "no-such-file")
  expect_cause(pa_snapshot(tempdir()), "file", "folder")
  expect_cause(pa_snapshot(bytes_file(raw())), "no_edges")
  expect_cause(pa_snapshot(text_file("from,to")), "no_edges")
  expect_cause(pa_snapshot(bytes_file(c(1, 0, 0, 2, 3, 0, 9, 9, 9))), "format")
})

test_that("damaged files give a snapshot or a classed error", {
  skip_on_cran()
  set.seed(2)
  edges <- random_edges(30, 1:8)
  plain <- c(
    "plain", "semicolons", "write_csv", "adjacency", "pajek", "snap", "gml",
    "ucinet"
  )
  for (format in plain) {
    bytes <- file_bytes(writers[[format]](edges, letters[1:8]))
    for (i in 1:25) {
      marks <- charToRaw("\"#%*,; \t\r\n0a-\x1a\xff")
      damaged <- replace(bytes, sample(length(bytes), 3), sample(marks, 3))
      path <- bytes_file(head(damaged, sample(c(1e4, length(bytes) %/% 2), 1)))
      expect_s3_class(
        tryCatch(without_cautions(pa_snapshot(path)), error = identity),
        c("pa_snapshot", "prefattach_error")
      )
    }
  }
})

test_that("sound files of other kinds are refused by name", {
  files <- list(
    DOT = c("/* made", "here */", "// x", 'digraph "g 1" {', "1 -> 2;", "}"),
    DOT = c("graph g {", "graph [rankdir=LR];", "a -- b", "}"),
    DIMACS = c("c x", "c", "p edge 3 2", "e 1 2", "e 3 2"),
    METIS = c("% x", "4 3", "2 3 4", "1", "1", "1"),
    METIS = c("3 2 001", "2 5 3 7", "1 5", "1 7"),
    bibliographic = c("FN Export", "VR 1.0", "PT J", "AU A, B", "ER"),
    bibliographic = c("TY  - JOUR", "AU  - A, B", "ER  -"),
    bibliographic = c("@article{a,", "title={b}", "}"),
    "multi-line" = c("a 2", "b {}", "c {}", "b 0", "c 0"),
    adjlist = c("1 2 3 4", "2 3", "3 1 4", "4")
  )
  for (i in seq_along(files)) {
    expect_cause(pa_snapshot(text_file(files[[i]])), "format", names(files)[i])
  }
  path <- tempfile()
  save(files, file = path)
  expect_cause(pa_snapshot(path), "format", "workspace")
})

test_that("ids that spell a keyword do not change the format", {
  for (first in c("graph tree", "dl tree", "c tree", "PAR1 tree")) {
    path <- text_file(first, "oak tree", "tree wood")
    expect_equal(pa_snapshot(path)$n_edges, 3)
  }
})

test_that("an rds file may hold any kind of network", {
  set.seed(1)
  edges <- random_edges()
  path <- tempfile()
  for (x in list(edges, adjacency_of(edges))) {
    for (compress in list(TRUE, FALSE, "xz")) {
      saveRDS(x, path, compress = compress)
      expect_degrees(pa_snapshot(path), degrees_of(edges))
    }
  }
  saveRDS(path, path)
  expect_cause(pa_snapshot(path), "input", "readRDS")
})

test_that("Parquet keeps ids and dates", {
  skip_if_not_installed("nanoparquet")
  path <- tempfile()
  day <- as.Date("2024-01-01") + 0:1
  edges <- data.frame(day, dst = "a", src = c("b", "c"))
  nanoparquet::write_parquet(edges, path)
  expect_degrees(pa_snapshot(path), c(0, 0, 2))
  expect_equal(pa_history(path)$time, day)
  expect_cause(pa_snapshot(bytes_file(head(file_bytes(path), -9))), "malformed")

  skip_if_not_installed("bit64")
  skip_if_not_installed("nanoparquet", "0.5.2")
  ids <- bit64::as.integer64("9007199254740992") + 0:2
  edges <- data.frame(from = ids[1:2], to = ids[c(3, 3)])
  nanoparquet::write_parquet(edges, path)
  expect_degrees(pa_snapshot(path), c(0, 0, 2))
})

test_that("options that a format has no use for are pointed out", {
  edges <- data.frame(from = 2:3, to = 1)
  gml <- writers$gml(edges, letters[1:3])
  expect_caution(pa_snapshot(gml, format = "gml", skip = 1), "ignored")
  grid <- writers$adjacency(edges, letters[1:3])
  expect_caution(pa_snapshot(grid, header = FALSE), "ignored")
  expect_caution(pa_snapshot(workbook_file(edges), format = "gml"), "ignored")
})

test_that("other exports and logs are refused by name", {
  files <- list(
    BibTeX = c("Scopus", "EXPORT DATE: 1 July", "@ARTICLE{a,", "\tyear = {1},"),
    RIS = c("Provider: a library", "", "TY  - JOUR", "ER  -"),
    "PubMed's XML" = c("<?xml version=\"1.0\"?>", "<PubmedArticleSet>"),
    EndNote = c("%0 Journal Article", "%T On moss"),
    "git log" = c("[a1b2c3d] Oak 2013-08-29 Mend it", "4\t2\tsrc/a.c"),
    "git log" = c(paste("commit", strrep("a1", 20)), "Author: Oak")
  )
  for (i in seq_along(files)) {
    path <- text_file(files[[i]])
    expect_cause(pa_snapshot(path), "format", names(files)[i])
    expect_cause(pa_records(path), "format", names(files)[i])
  }
})

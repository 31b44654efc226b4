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

test_that("encodings and line ends make no difference", {
  lines <- c(
    "from,to", "Zo\u00eb,Jos\u00e9", "Zoe,Jos\u00e9", "Jos\u00e9,Zo\u00eb"
  )
  nodes <- c("Zo\u00eb", "Zoe", "Jos\u00e9")
  marked <- c(paste0("\ufeff", lines[1]), lines[-1])
  for (eol in c("\n", "\r\n", "\r")) {
    paths <- c(
      lapply(c("UTF-8", "latin1", "UTF-16LE", "UTF-16BE"), function(encoding) {
        text_file(lines, eol = eol, encoding = encoding)
      }),
      lapply(c("UTF-8", "UTF-16LE", "UTF-16BE"), function(encoding) {
        text_file(marked, eol = eol, encoding = encoding)
      })
    )
    for (path in paths) expect_degrees(pa_snapshot(path, nodes = nodes), 0:2)
  }
})

test_that("a byte-order mark does not become part of the first id", {
  expect_degrees(pa_snapshot(text_file("\ufeff1 2", "3 1", "3 2")), 0:2)
})

test_that("a zero byte deep in a file does not shorten it", {
  bytes <- file_bytes(text_file(paste(1:2000, 0)))
  expect_cause(
    pa_snapshot(bytes_file(replace(bytes, 9000, as.raw(0)))), "format"
  )
})

test_that("quoted names may hold separators, quotes and line breaks", {
  names <- c("Lee, Ann", 'say "hi"', "two\nlines", " padded ")
  path <- tempfile(fileext = ".csv")
  write.csv(
    data.frame(from = names, to = names[c(2, 1, 1, 3)]), path,
    row.names = FALSE
  )
  expect_degrees(pa_snapshot(path, nodes = names), c(2, 1, 1, 0))
  spaced <- text_file('"A b" "C d"', 'e "C d"', 'e "A b"')
  expect_degrees(pa_snapshot(spaced), 0:2)
})

test_that("a quote that never closes is an error", {
  path <- text_file("from,to", "a,b", 'a,"c', "b,c")
  expect_cause(pa_snapshot(path), "malformed", "line 3")
})

test_that("a decimal comma is not taken for the separator", {
  for (sep in c(" ", ";", "\t")) {
    path <- text_file(edge_lines(list(c(1, 3, 3), c(2, 2, 1), "0,5"), sep))
    expect_degrees(pa_snapshot(path), 0:2)
  }
})

test_that("two possible separators are settled by `sep`", {
  path <- text_file("a,b;c,d", "e,f;c,d", "e,f;a,b")
  expect_cause(pa_snapshot(path), "ambiguous", "sep")
  expect_degrees(pa_snapshot(path, sep = ";"), 0:2)
})

test_that("what stands inside quotes is neither comment, gap nor separator", {
  prose <- c("#moss is out", "", "ferns too; reeds bend", rep("a b c d", 500))
  path <- text_file(
    "from,to,text", 'a,b,"good morning', prose, 'said ""she"""', "c,b,hi",
    "#d,b,\"x", "y\""
  )
  expect_degrees(pa_snapshot(path, sep = ","), c(0, 0, 0, 3))
  path <- text_file("from,to,text", 'a,b,"x', prose[1:9], '"', "c,b,hi")
  expect_degrees(pa_snapshot(path), c(0, 0, 2))
})

test_that("a stray byte splits no node, and a code page can be named", {
  lines <- charToRaw("from,to,t,note\nb,M\u00fc,1,x\nc,M\u00fc,2,")
  history <- pa_history(bytes_file(c(lines, as.raw(c(0xe9, 10)))))
  expect_setequal(history$labels, c("b", "c", "M\u00fc"))
  names <- c(CP1252 = "\u0160ime", CP1251 = "\u0418\u0432\u0430\u043d")
  for (page in names(names)) {
    rows <- paste0(c("b,", "c,"), names[[page]], ",", 1:2)
    path <- text_file("from,to,t", rows, encoding = page)
    history <- pa_history(path, encoding = if (page != "CP1252") page)
    expect_setequal(history$labels, c("b", "c", names[[page]]))
  }
})

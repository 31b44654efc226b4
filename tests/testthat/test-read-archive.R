test_that("compression is known by content, and a cut-off file is an error", {
  set.seed(1)
  edges <- random_edges(3000, 1:500)
  for (open in c(gzfile, bzfile, xzfile)) {
    path <- packed_file(edge_lines(edges), open)
    expect_degrees(pa_snapshot(path), degrees_of(edges))
    bytes <- file_bytes(path)
    for (kept in c(12, length(bytes) %/% 2, length(bytes) - 4)) {
      expect_cause(pa_snapshot(bytes_file(bytes[1:kept])), "malformed")
    }
    expect_equal(pa_snapshot(bytes_file(c(bytes, bytes)))$n_edges, 6000)
  }
})

test_that("an archive of several networks is settled by `member`", {
  files <- list(a.txt = "1 2", b.txt = c("1 2", "3 2"))
  for (pack in c(tar_file, zip_file)) {
    path <- pack(files)
    expect_cause(pa_snapshot(path), "ambiguous", "member")
    expect_equal(pa_snapshot(path, member = "b.txt")$n_edges, 2)
  }
})

test_that("a file that unpacks past the limit is refused", {
  path <- packed_file(rep("1 2", 1e4), gzfile)
  rlang::local_options(prefattach.max_bytes = 1000)
  expect_cause(pa_snapshot(path), "too_large", "limit")
})

test_that("reading leaves no files behind", {
  path <- tar_file(list(out.net = c("1 2", "3 2")))
  before <- list.files(tempdir())
  pa_snapshot(path)
  expect_equal(list.files(tempdir()), before)
})

zipped_bytes <- function(level) {
  testthat::skip_if_not_installed("zip")
  files <- list(edges.txt = paste(1:500, 1:500 %/% 9))
  file_bytes(archive_file(files, ".zip", function(path, names) {
    zip::zip(path, names, compression_level = level)
  }))
}

test_that("a member whose checksum is wrong is an error", {
  for (level in c(0, 6)) {
    bytes <- zipped_bytes(level)
    expect_equal(pa_snapshot(bytes_file(bytes))$n_edges, 500)
    crc <- grepRaw(as.raw(c(0x50, 0x4b, 1, 2)), bytes, fixed = TRUE) + 16
    for (at in c(crc, 200)) {
      changed <- replace(bytes, at, xor(bytes[at], as.raw(1)))
      expect_cause(pa_snapshot(bytes_file(changed)), "malformed")
    }
    expect_cause(pa_snapshot(bytes_file(head(bytes, -30))), "malformed")
  }
})

test_that("a member may have any name", {
  bytes <- zipped_bytes(6)
  at <- grepRaw("edges.txt", bytes, fixed = TRUE, all = TRUE)
  marks <- list(":" = 0x3a, "*" = 0x2a, cp437 = 0x82)
  for (mark in marks) {
    path <- bytes_file(replace(bytes, at, as.raw(mark)))
    expect_equal(pa_snapshot(path)$n_edges, 500)
  }
  expect_equal(pa_snapshot(path, member = "\u00e9dges.txt")$n_edges, 500)
})

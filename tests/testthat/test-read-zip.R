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

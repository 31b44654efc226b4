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

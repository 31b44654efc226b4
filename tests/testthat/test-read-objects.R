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

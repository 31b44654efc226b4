grid_lines <- c(",a,b,c,d", "a,0,2,1,0", "b,0,0,1,0", "c,0,1,0,0", "d,1,1,0,0")

test_that("matrices are read with or without labels", {
  files <- list(
    grid_lines, paste0(grid_lines, ","), c("Who cites whom", grid_lines),
    c("a,b,c,d", grid_lines[-1]), c("name,a,b,c,d", grid_lines[-1]),
    gsub("0", "", grid_lines)
  )
  for (lines in files) {
    expect_degrees(pa_snapshot(text_file(lines)), c(1, 4, 2, 0))
  }
  expect_degrees(pa_snapshot(text_file("0 1 1", "0 0 1", "0 0 0")), 0:2)
})

test_that("a damaged matrix is not read as an edge list", {
  read <- function(lines) pa_snapshot(text_file(lines))
  expect_cause(read(sub("2", "n/a", grid_lines)), "not_count", "line 2")
  expect_cause(read(paste0(grid_lines, ",remark")), "malformed", "square")
  expect_cause(read(grid_lines[-5]), "malformed", "square")
})

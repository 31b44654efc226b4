test_that("the template turns a file into a report, with its name as text", {
  skip_on_cran()
  skip_on_os("windows")
  skip_if_not_installed("rmarkdown")
  skip_if_not(rmarkdown::pandoc_available())
  folder <- tempfile()
  dir.create(folder)
  path <- file.path(folder, "<i>{net} *a*.csv")
  set.seed(1)
  edges <- as.data.frame(sg_network(3000, 0.2, kernel_power(0.5)))
  write.csv(edges, path, row.names = FALSE)
  source <- file.path(folder, "report.Rmd")
  rmarkdown::draft(source, "report", package = "prefattach", edit = FALSE)
  page <- rmarkdown::render(
    source, rmarkdown::html_fragment(),
    params = list(file = path), envir = new.env(), quiet = TRUE
  )
  html <- gsub("\\s+", " ", paste(readLines(page), collapse = " "))
  alpha <- sprintf("<strong>%.2f</strong>", alpha_of(pa_likelihood(edges)))
  expect_match(html, alpha, fixed = TRUE)
  expect_match(html, "&lt;i&gt;{net} *a*.csv", fixed = TRUE)
  expect_length(gregexpr("<img", html)[[1]], 4)
})

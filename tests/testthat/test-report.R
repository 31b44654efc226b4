report_on <- function(edges, name) {
  testthat::skip_on_cran()
  testthat::skip_on_os("windows")
  testthat::skip_if_not_installed("rmarkdown")
  testthat::skip_if_not(rmarkdown::pandoc_available())
  folder <- tempfile()
  dir.create(folder)
  path <- file.path(folder, name)
  utils::write.csv(edges, path, row.names = FALSE)
  source <- file.path(folder, "report.Rmd")
  rmarkdown::draft(source, "report", package = "prefattach", edit = FALSE)
  page <- rmarkdown::render(
    source, rmarkdown::html_fragment(),
    params = list(file = path), envir = new.env(), quiet = TRUE
  )
  gsub("\\s+", " ", paste(readLines(page), collapse = " "))
}

test_that("the template turns a file into a report, with its name as text", {
  set.seed(1)
  edges <- as.data.frame(sg_network(3000, 0.2, kernel_power(0.5)))
  html <- report_on(edges, "<i>{net} *a* [1].csv")
  alpha <- sprintf("<strong>%.2f</strong>", alpha_of(pa_estimate(edges)))
  expect_match(html, alpha, fixed = TRUE)
  expect_match(html, "&lt;i&gt;{net} *a* [1].csv", fixed = TRUE)
  expect_length(gregexpr("<img", html)[[1]], 3)
})

test_that("the conclusion carries whatever undermines it", {
  set.seed(2)
  edges <- in_steps(sg_network(2e4, 0.3, kernel_power(0.8)), 1)[1:2]
  html <- report_on(rbind(edges, setNames(edges[2:1], names(edges))), "two.csv")
  conclusion <- sub("The estimate</h2>.*", "", html)
  for (phrase in c("stored twice", "rule of thumb", "does not reproduce")) {
    expect_match(conclusion, phrase)
  }
  expect_no_match(conclusion, "<strong>sublinear")
})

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
  conclusion_on <- function(edges) {
    sub("The estimate</h2>.*", "", report_on(edges, "edges.csv"))
  }
  jagged <- function(k) sqrt(k + 1) * (1 + 3 * k %% 2)
  edges <- in_steps(sg_network(5000, 0.3, jagged), 1)[1:2]
  expect_match(conclusion_on(edges), "does not reproduce")
  twice <- conclusion_on(rbind(edges, setNames(edges[2:1], names(edges))))
  for (phrase in c("Read the cautions", "stored twice", "rule of thumb")) {
    expect_match(twice, phrase)
  }
})

report_on <- function(edges, name, ...) {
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
    params = list(file = path, ...), envir = new.env(), quiet = TRUE
  )
  gsub("\\s+", " ", paste(readLines(page), collapse = " "))
}

count_in <- function(html, text) {
  lengths(regmatches(html, gregexpr(text, html, fixed = TRUE)))
}

test_that("a dated file gets age and terms, and its name stays text", {
  set.seed(1)
  edges <- as.data.frame(sg_network(3000, 0.2, kernel_power(0.5)))
  html <- report_on(edges, "<i>{net} *a* [1].csv")
  fit <- pa_estimate(edges)
  headline <- sprintf(
    "%.2f (95%% interval %.2f to", alpha_of(fit), confint(fit)[1]
  )
  range <- sprintf("%.2f", attr(pa_explain(edges), "range"))
  paragraph <- sub("</p>.*", "", sub(".*Conclusion</h2> <p>", "", html))
  for (part in c(headline, paste("between", range[1], "and", range[2]))) {
    expect_match(paragraph, part, fixed = TRUE)
  }
  expect_equal(count_in(html, "Reading"), 1)
  # Mathematics would need a script from the internet.
  expect_no_match(html, "class=\"math|\\\\alpha")
  expect_match(html, "&lt;i&gt;{net} *a* [1].csv", fixed = TRUE)
  for (part in c("Same age", "Bits an edge", "in order of time", "Overgoor")) {
    expect_match(html, part)
  }
  expect_no_match(html, "oneshot|baseline|Rejected|left out")
})

test_that("the same file as a snapshot gets bounds and the paper's method", {
  set.seed(1)
  edges <- as.data.frame(sg_network(3000, 0.2, kernel_power(0.5)))
  html <- report_on(edges, "edges.csv", options = list(evidence = "degrees"))
  parts <- c("Bounds", "Chance", "PAFit-oneshot estimate", "middle of those")
  for (part in c(parts, "cnab024")) expect_match(html, part)
  expect_no_match(html, "Same age|Bits an edge|Overgoor|left out")
})

test_that("the report carries whatever undermines its conclusion", {
  set.seed(2)
  jagged <- function(k) sqrt(k + 1) * (1 + 3 * k %% 2)
  edges <- in_steps(sg_network(5000, 0.3, jagged), 1)[1:2]
  expect_match(report_on(edges, "edges.csv"), "does not reproduce")
  twice <- report_on(rbind(edges, setNames(edges[2:1], names(edges))), "e.csv")
  conclusion <- sub("What was counted and fitted</h2>.*", "", twice)
  for (phrase in c("Caution:", "stored twice", "None of this shows")) {
    expect_match(conclusion, phrase)
  }
})

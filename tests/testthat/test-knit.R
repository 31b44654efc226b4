test_that("results print as tables in knitr", {
  skip_if_not_installed("knitr")
  set.seed(1)
  fit <- pa_likelihood(pa_example("polblogs"))
  results <- list(
    fit, summary(fit), fit$snapshot, pa_compare(fit), pa_check(fit, 19)
  )
  for (x in results) expect_match(knitr::knit_print(x), "|:---", fixed = TRUE)
  knitted <- knitr::knit(text = c("```{r}", "fit", "```"), quiet = TRUE)
  expect_match(knitted, "| alpha | 0.62 (95% interval", fixed = TRUE)
})

test_that("names from the data stay plain text after pandoc", {
  skip_if_not_installed("rmarkdown")
  skip_if_not(rmarkdown::pandoc_available())
  name <- "<b>a</b> *b* `r 1` $c$ | [d](e) {f} \\g @h --i... &amp;"
  fits <- stats::setNames(list(pa_baseline(pa_example("polblogs"))), name)
  source <- text_file(knitr::knit_print(pa_compare(fits)), ext = ".md")
  plain <- tempfile()
  rmarkdown::pandoc_convert(
    source, "plain",
    output = plain, options = "--columns=400"
  )
  expect_match(readLines(plain), name, fixed = TRUE, all = FALSE)
})

test_that("a comparison is rounded, and its cautions are numbered notes", {
  skip_if_not_installed("knitr")
  blogs <- pa_example("polblogs")
  table <- pa_compare(a = pa_likelihood(blogs), b = pa_baseline(blogs))
  text <- knitr::knit_print(table)
  shown <- sprintf("| %.2f (%.2f&nbsp;to", table$alpha[1], table$conf_low[1])
  for (part in c(shown, "| a |", "| b^1^ |", "\n^1^ The baseline is biased")) {
    expect_match(text, part, fixed = TRUE)
  }
})

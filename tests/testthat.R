library(testthat)
library(prefattach)

test_check("prefattach")

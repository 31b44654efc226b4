random_texts <- function(n, alphabet) {
  replicate(n, paste(sample(alphabet, rpois(1, 12), TRUE), collapse = ""))
}

test_that("text is split as strsplit() splits it", {
  set.seed(1)
  text <- random_texts(300, c("a", "b", "\u00e9", " ", ";", ";"))
  expected <- strsplit(text, ";", fixed = TRUE)
  split <- split_text(text, ";")
  expect_equal(split$pieces, unlist(expected))
  expect_equal(split$counts, lengths(expected))

  pieces <- trimws(unlist(expected))
  listed <- split_items(text, ";")
  expect_equal(listed$items, setdiff(pieces, ""))
  expect_equal(listed$items[listed$item], pieces[pieces != ""])
  expect_equal(listed$row, rep(1:300, lengths(expected))[pieces != ""])
})

test_that("keys and codes ignore case, spaces and punctuation alone", {
  set.seed(2)
  text <- random_texts(500, c("a", "A", "7", "\u4e2d", rep(c(
    " ", ".", "-", "\u2019", "\u00a0"
  ), 4)))
  expected <- toupper(gsub("[^\\p{L}\\p{N}]", "", text, perl = TRUE))
  expect_equal(text_key(c(text, NA)), c(expected, NA))
  codes <- text_code(text)
  expect_equal(match(codes, codes), match(expected, expected))
  expect_equal(is.na(codes), expected == "")
  codes <- text_code(c("x 1.2a", "1.2A", "12a", "x", NA), "\\d.*", TRUE)
  expect_equal(match(codes, codes, incomparables = NA), c(1, 1, 3, NA, NA))
})

test_that("a phrase is found where it fills whole fields", {
  set.seed(3)
  text <- random_texts(400, c("a", "b", "a", "b", " ", ","))
  keys <- unique(text_key(random_texts(60, c("a", "b", " ", " ", " "))))
  keys <- c(keys[nchar(keys) > 2], "ABABABABA", "ABABABABAB")
  text <- c(text, "b,abab abab,a,b b", "abababab,ab")
  by_hand <- vapply(strsplit(gsub(" ", "", toupper(text)), ","), function(x) {
    for (start in which(nzchar(x))) {
      runs <- Reduce(paste0, x[start:length(x)], accumulate = TRUE)
      if (any(runs %in% keys)) {
        return(utils::tail(runs[runs %in% keys], 1))
      }
    }
    NA_character_
  }, "")
  expect_gt(sum(!is.na(by_hand)), 100)
  expect_equal(find_phrases(text, keys)$key, by_hand)
  found <- find_phrases("Oak A., On moss (2001)", "ONMOSS")
  expect_equal(found, list(key = "ONMOSS", before = "Oak A.,"))
})

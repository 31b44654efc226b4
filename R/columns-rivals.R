# Looks for two columns that would make better ends than the guessed ones.
# `view` is as in judge_ends().

# Two other columns that share far more ids: `at`, and whether that is `sure`.
better_pair <- function(view, taken) {
  samples <- view$samples
  # Whatever counts the rows shares values with any small ids.
  counter <- Filter(function(j) numbers_rows(view, j), view$guessed)
  pairs <- rival_pairs(view, c(taken, counter))
  score <- function(at) overlap(samples[[at[1]]], samples[[at[2]]])
  scores <- vapply(pairs, score, 0)
  margin <- if (length(counter) > 0) 1.2 else 5
  if (max(scores, 0) < max(0.2, margin * score(view$ends))) {
    return(NULL)
  }
  at <- pairs[[which.max(scores)]]
  shared <- intersect(samples[[at[1]]], samples[[at[2]]])
  # A few small numbers meet by chance.
  if (is.numeric(shared) && length(shared) < 4 && max(shared) < 10) {
    return(NULL)
  }
  is_clear <- max(scores) > max(0.4, 5 * score(view$ends))
  list(at = at, sure = length(shared) >= 20 && is_clear)
}

rival_pairs <- function(view, excluded) {
  samples <- view$samples
  could_be <- !is_unlikely_end(view$names) & !has_role(view$names, "measure")
  could_be[view$ends] <- TRUE
  varies <- lengths(lapply(samples, unique)) > 1
  free <- setdiff(which(could_be & varies), excluded)
  # A few hubs may take every edge of a growing network, and share few ids.
  if (length(free) < 2 || points_back(view, view$ends[1])) {
    return(list())
  }
  Filter(function(at) {
    !setequal(at, view$ends) && !all(vapply(samples[at], is_rising, NA))
  }, utils::combn(free, 2, simplify = FALSE))
}

# Whether column `j` lists new nodes in order, each pointing to earlier ones.
points_back <- function(view, j) {
  top <- function(j) column_sample(utils::head(view$table[[j]], judged_rows))
  own <- top(j)
  other <- top(setdiff(view$ends, j))
  is_rising(own) && is.numeric(other) && length(other) == length(own) &&
    all(diff(own) <= 1, other < own, min(own) - min(other) <= 10)
}

numbers_rows <- function(view, j) {
  counts_rows(view$table[[j]]) && !points_back(view, j)
}

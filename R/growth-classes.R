# Classes of degrees, and their expected counts along a growth curve.

growth_classes <- function(snapshot, growth) {
  breaks <- fine_breaks(
    entry_degree(snapshot), largest_degree(snapshot),
    exact = 100, ratio = 1.015
  )
  width <- as.double(diff(breaks))
  class <- findInterval(snapshot$degree, breaks)
  observed <- numeric(length(breaks))
  observed[unique(class)] <- sum_by(snapshot$count, class)
  list(
    lower = breaks, middle = class_middles(breaks), observed = observed,
    grid = c(
      solver_grid(gained_totals(growth, snapshot)),
      list(width = width, top_degree = as.double(max(breaks)))
    )
  )
}

# Steps that are even in the root of the edges, with a few more that are even
# in log edges and in the root of the nodes.
solver_grid <- function(totals, steps = 150) {
  edges <- c(0, totals$edges)
  nodes <- pmax(c(0, totals$nodes), 2)
  end <- max(edges)
  share <- seq_len(steps) / steps
  few <- seq_len(20) / 20
  by_nodes <- stats::approx(nodes, edges, max(nodes) * few^2, ties = min)$y
  inner <- sort(unique(signif(c(end^few, end * share^2, by_nodes), 3)))
  grid <- c(0, inner[inner >= 1 & inner < 0.999 * end], end)
  list(
    edges = grid,
    nodes = stats::approx(edges, nodes, grid, ties = "ordered")$y
  )
}

safe_attach <- function(log_attach) exp(pmin(pmax(log_attach, -150), 150))

# The expected `counts` in each class and past the last, and the `slopes` of
# their logs along each column of `directions`, a change of log A.
solve_classes <- function(classes, log_attach, directions = numeric()) {
  allow_interrupt()
  solved <- .Call(
    ffi_growth_solve, safe_attach(log_attach), classes$grid, t(directions)
  )
  if (is.null(solved)) {
    return(list(counts = NaN, slopes = NaN))
  }
  counts <- pmax(solved$counts, 1e-140)
  slopes <- matrix(solved$slopes, length(counts), byrow = TRUE)
  list(counts = counts, slopes = slopes * (counts > 1e-140) / counts)
}

# The multinomial likelihood of the classes, where `log_attach(par)` is log A.
# Each parameter has a normal prior about 0 with precision `ridge`.
class_likelihood <- function(classes, log_attach, ridge = 0,
                             directions = \(par) slopes_of(log_attach, par)) {
  observed <- classes$observed
  function(par) {
    solved <- solve_classes(classes, log_attach(par), directions(par))
    expected <- solved$counts
    slopes <- solved$slopes
    derivatives <- function() {
      if (anyNA(slopes)) abort_no_fit()
      list(
        slopes = slopes, expected = expected,
        score = drop(crossprod(slopes, observed - expected)) - ridge * par,
        information = crossprod(slopes, slopes * expected) +
          diag(ridge, length(par))
      )
    }
    list(
      value = sum(observed * log(expected / sum(observed))) -
        ridge * sum(par^2) / 2,
      derivatives = derivatives
    )
  }
}

# How much likelier a node with many edges was to gain one than a node with few.

# Two round degrees that the network has, up to ten times apart: 10 and 100 if
# it can be. NULL if its degrees span too little.
degrees_to_compare <- function(fit) {
  span <- range(drawn_bins(fit$curve)$degree)
  top <- min(span[2], fifth_largest(fit$snapshot))
  rounds <- c(outer(c(1, 2, 5), 10^(0:9)))
  rounds <- rounds[rounds >= span[1] & rounds <= top]
  if (length(rounds) < 2) {
    return(NULL)
  }
  high <- max(rounds[rounds <= max(100, 10 * rounds[1])])
  low <- min(rounds[rounds >= high / 10])
  c(low, high)
}

# Above this degree there are too few nodes to speak for it.
fifth_largest <- function(snapshot) {
  is_reached <- nodes_above(snapshot) + snapshot$count >= 5
  max(0, snapshot$degree[is_reached])
}

# A at the higher of two `degrees` over A at the lower, with its interval.
degree_ratio <- function(fit, level = 0.95, degrees = degrees_to_compare(fit)) {
  if (is.null(degrees) || !fit$converged) {
    return(NULL)
  }
  values <- fit_kernel(fit)(degrees)
  distance <- diff(log(degrees))
  error <- if (fit$predicts == "form") {
    diff(form_error(fit, degrees))
  } else {
    sqrt(sum(curve_error(fit, degrees)^2))
  }
  margin <- sqrt(
    (normal_margin(level) * error)^2 + band_margin(fit$doubt, distance, level)^2
  )
  ratio <- values[2] / values[1]
  list(
    degrees = degrees, ratio = ratio, interval = ratio * exp(c(-margin, margin))
  )
}

# The curve of a fit from pa_estimate() in a user's terms, or NULL.
describe_degree_ratio <- function(fit, level = 0.95) {
  found <- if (!is.null(fit$doubt)) degree_ratio(fit, level)
  if (is.null(found)) {
    return(NULL)
  }
  shown <- format_rough(c(found$ratio, found$interval))
  sprintf(
    paste(
      "A node with %s was %s times as likely to gain one as a node with %s",
      "(%g%% interval %s to %s)."
    ),
    count_of(found$degrees[2], "edge"), shown[1],
    format_count(found$degrees[1]), 100 * level, shown[2], shown[3]
  )
}

# The attachment curve of pa_fitness(), which is straight between its knots.

# log A is linear in log k between the knots, so every power is a special case.
curve_term <- function(degree, knots, alpha) {
  log_k <- log(pmax(degree, 1))
  left <- findInterval(log_k, log(knots), all.inside = TRUE)
  share <- (log_k - log(knots)[left]) / diff(log(knots))[left]
  bound <- c(0, rep(100, length(knots) - 1))
  linear_term(
    rbind(left, left + 1L), rbind(1 - share, share) * rep(degree > 0, each = 2),
    alpha * log(knots / knots[1]), -bound, bound
  )
}

# Where only a few hubs pass, a bend in A can't be told from their fitness, so
# the last stretch starts at a degree that five nodes exceed.
curve_knots <- function(spells) {
  gains <- spells$by_degree[-1]
  gained <- which(gains > 0)
  largest <- sort(spells$final_degree, decreasing = TRUE)
  fifth_largest <- largest[min(5, length(largest))]
  breaks <- filled_breaks(gained, gains[gained], least = 20, span = 1.5)
  inner <- gained[findInterval(breaks, gained, left.open = TRUE) + 1]
  top <- max(gained)
  inner <- inner[which(inner > gained[1] & inner < min(fifth_largest, top))]
  c(gained[1], inner, top)
}

# The slope of log A on log k, over the gains at degree 1 or more.
log_slope <- function(spells, log_a) {
  line <- stats::lm.wfit(
    cbind(1, log(seq_along(log_a[-1]))), log_a[-1], spells$by_degree[-1]
  )
  line$coefficients[[2]]
}

# A at each knot and at degree 0. `vcov` is that of log A at the knots.
fitness_curve <- function(best, spells, log_a, knots, vcov) {
  lower <- c(0, 1, floor(sqrt(knots[-1] * knots[-length(knots)])) + 1)
  count <- function(values, degree) {
    bin <- findInterval(degree, lower)
    sum_by(c(0 * lower, values), c(seq_along(lower), bin))
  }
  gains <- count(spells$by_degree, 0:spells$span[2])
  vcov <- centre_vcov(vcov, gains[-1])
  new_curve(
    list(
      degree = c(0, knots), min_degree = lower,
      max_degree = c(lower[-1] - 1, spells$span[2]),
      nodes = count(rep(1, spells$n_nodes), spells$final_degree)
    ),
    c(attachment_at_zero(best, spells), exp(log_a[knots + 1])),
    c(1 / gains[1] + vcov[1, 1], diag(vcov)),
    function(bin) c(0, vcov[, bin - 1])
  )
}

# The gains at degree 0, over those that the main clock would give with A = 1.
attachment_at_zero <- function(best, spells) {
  if (is.null(spells$zero)) {
    return(0)
  }
  main <- best$lambda[-seq_along(spells$zero$weight)]
  waited <- node_sums(spells$zero$lives, best$design, main, 0)$exposure
  spells$by_degree[1] / sum(best$eta * waited)
}

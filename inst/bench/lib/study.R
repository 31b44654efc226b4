# Runs simulation studies on any future plan, and resumes them.

# Calls `trial(setting)` `copies` times for each row of `settings`, and stacks
# the rows that it returns, if any. Each setting is saved as it finishes and has
# its own seed, so neither an interruption nor the plan changes the result.
run_study <- function(name, settings, trial, copies = 50) {
  stack_rows(seq_len(nrow(settings)), function(i) {
    setting <- settings[i, , drop = FALSE]
    key <- rlang::hash(list(as.list(setting), copies))
    path <- output_path("parts", name, paste0(key, ".rds"))
    if (!file.exists(path)) {
      message(name, ": setting ", i, " of ", nrow(settings))
      rows <- future.apply::future_lapply(
        rep(list(setting), copies), trial,
        future.seed = i, future.packages = "prefattach"
      )
      partial <- paste0(path, ".partial")
      saveRDS(do.call(rbind, rows), partial)
      file.rename(partial, path)
    }
    rows <- readRDS(path)
    if (!is.null(rows)) data.frame(setting, rows, row.names = NULL)
  })
}

# The accuracy of each method in each setting.
score_study <- function(trials, by) {
  by <- c(by, "form", "truth", "method")
  groups <- split(trials, trials[by], drop = TRUE, lex.order = TRUE)
  stack_rows(groups, function(rows) {
    error <- rows$estimate - rows$truth
    data.frame(
      rows[1, by],
      networks = nrow(rows), mean = mean(rows$estimate),
      sd = stats::sd(rows$estimate), bias = mean(error),
      rmse = sqrt(mean(error^2)),
      coverage = mean(abs(error) <= stats::qnorm(0.975) * rows$std_error)
    )
  })
}

# The allowance under which the misses are likeliest, as Student's t. Where the
# offset is large the exponent is barely determined, which its own `sampling`
# error already says.
likeliest_allowance <- function(miss, sampling = 0, scale = 1, bracket = 0) {
  if (all(is.na(miss))) {
    return(NA_real_)
  }
  df <- prefattach:::miss_df
  likelihood <- function(allowance) {
    spread <- sqrt(
      ((allowance * scale)^2 + bracket^2) / stats::qt(0.975, df)^2 + sampling^2
    )
    sum(stats::dt(miss / spread, df, log = TRUE) - log(spread), na.rm = TRUE)
  }
  stats::optimize(likelihood, c(0, 4), maximum = TRUE)$maximum
}

# Messages are cli templates. Users' text goes in through `{}`, never by
# pasting, so that its braces and markup stay plain text.

pa_abort <- function(cause, message, ..., env = parent.frame()) {
  cli::cli_abort(
    message, ...,
    class = c(paste0("prefattach_error_", cause), "prefattach_error"),
    call = user_call(), .envir = env
  )
}

pa_warn <- function(cause, message, env = parent.frame()) {
  cli::cli_warn(
    message,
    class = c(paste0("prefattach_warning_", cause), "prefattach_warning"),
    .envir = env
  )
}

# The outermost call into this package, which is the one the user wrote.
user_call <- function() {
  for (frame in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(frame)), topenv())) {
      return(sys.call(frame))
    }
  }
}

need_package <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    pa_abort("missing_package", c(
      "The {.pkg {package}} package is needed to {purpose}.",
      i = "Install it with {.code install.packages(\"{package}\")}."
    ))
  }
}

# Warns of a doubt, and keeps it in `x$cautions`, a character vector named by
# cause, so that it travels with whatever is made from `x`. `message` is whole
# sentences. A doubt that `x` already holds is not raised again.
add_caution <- function(x, cause, message, env = parent.frame()) {
  if (!cause %in% names(x$cautions)) {
    pa_warn(cause, message, env)
    template <- gsub("\\s+", " ", paste(message, collapse = " "))
    text <- cli::ansi_strip(cli::format_inline(template, .envir = env))
    x$cautions <- c(x$cautions, stats::setNames(as.character(text), cause))
  }
  x
}

drop_caution <- function(x, cause) {
  x$cautions <- x$cautions[!names(x$cautions) %in% cause]
  x
}

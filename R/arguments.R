# Checks on the arguments of exported functions. Each returns its value.

# Doubles hold every whole number below this.
exact_limit <- 2^53

abort_argument <- function(x, arg, expected) {
  found <- if (is.atomic(x) && length(x) == 1) {
    "{.val {x}}"
  } else {
    "{.obj_type_friendly {x}}"
  }
  pa_abort(
    "argument", paste0("{.arg {arg}} must be {expected}, not ", found, ".")
  )
}

is_number <- function(x) {
  is.numeric(x) && length(x) == 1 && is.finite(x)
}

is_whole <- function(x) {
  is.finite(x) & x == trunc(x)
}

check_number <- function(x, arg, min = -Inf) {
  if (!is_number(x) || x < min) {
    bound <- if (min > -Inf) paste(" of at least", min)
    abort_argument(x, arg, paste0("one finite number", bound))
  }
  as.double(x)
}

check_count <- function(x, arg, min = 1, max = .Machine$integer.max) {
  if (!is_number(x) || !is_whole(x) || x < min) {
    abort_argument(x, arg, paste("one whole number of at least", min))
  }
  if (x > max) {
    pa_abort("too_large", c(
      "{.arg {arg}} is {format(x)}, past the limit of {format_count(max)}.",
      i = "Use a smaller value."
    ))
  }
  as.double(x)
}

check_flag <- function(x, arg) {
  if (!rlang::is_bool(x)) abort_argument(x, arg, "TRUE or FALSE")
  x
}

check_string <- function(x, arg) {
  if (!rlang::is_string(x)) abort_argument(x, arg, "one string")
  x
}

# As in match.arg(), the whole vector of choices stands for the first.
check_choice <- function(x, arg, choices) {
  if (identical(x, choices)) {
    return(choices[1])
  }
  if (!rlang::is_string(x) || !x %in% choices) {
    abort_argument(x, arg, paste("one of", toString(dQuote(choices, FALSE))))
  }
  x
}

check_optional <- function(x, check, ...) {
  if (!is.null(x)) check(x, ...)
}

check_level <- function(x, arg = "level") {
  if (!is_number(x) || x <= 0 || x >= 1) {
    abort_argument(x, arg, "one number between 0 and 1")
  }
  x
}

check_bins <- function(x, arg = "bins") {
  if (identical(x, Inf)) x else check_count(x, arg, min = 3)
}

check_whole_numbers <- function(x, arg, what, where = at_position) {
  if (!is.numeric(x)) abort_argument(x, arg, paste("numeric", what))
  x <- as.double(x)
  bad <- which(!is_whole(x) | x < 0 | x >= exact_limit)[1]
  if (!is.na(bad)) {
    pa_abort("not_count", c(
      "{.arg {arg}} must hold {what}: whole numbers, 0 or more.",
      x = "The value {x[bad]} {where(bad)} is {count_fault(x[bad])}.",
      i = "Correct or remove it."
    ))
  }
  x
}

count_fault <- function(value) {
  if (is.na(value)) {
    "missing"
  } else if (value < 0) {
    "negative"
  } else if (value >= exact_limit) {
    "past the limit of 2^53"
  } else {
    "fractional"
  }
}

at_position <- function(i) paste("at position", format_count(i))

in_row <- function(i) paste("in row", format_count(i))

check_no_dots <- function(...) {
  if (...length() > 0) {
    given <- rlang::names2(list(...))
    given[given == ""] <- "(unnamed)"
    pa_abort("argument", c(
      "{.arg {given}} {?is not an argument/are not arguments} for this input.",
      i = "Check the spelling, and name every argument after {.arg x}."
    ))
  }
}

# `given` lists arguments that have no meaning for this input unless NULL.
check_unused <- function(given, reason) {
  used <- names(Filter(Negate(is.null), given))
  if (length(used) > 0) {
    pa_abort("argument", c(
      "{.arg {used}} can't be used here: {reason}.",
      i = "Leave {cli::qty(used)}{?it/them} out."
    ))
  }
}

# The same for arguments that do no harm, and that programs may already pass.
warn_ignored <- function(given, reason) {
  used <- names(Filter(Negate(is.null), given))
  if (length(used) > 0) {
    pa_warn("ignored", "{.arg {used}} {?was/were} ignored: {reason}.")
  }
}

# For a method whose `...` is there only because its generic has one.
warn_dots <- function(..., known = character()) {
  given <- rlang::names2(rlang::enexprs(...))
  given <- setdiff(replace(given, given == "", "(unnamed)"), known)
  warn_ignored(as.list(rlang::set_names(given)), "check the spelling")
}

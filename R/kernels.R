#' Attachment kernels
#'
#' A kernel gives the attachment value \eqn{A_k} of each degree \eqn{k}. These
#' are the usual forms. The simulators take any vectorised function.
#'
#' * `kernel_power()`: \eqn{A_k = \max(k, 1)^\alpha}.
#' * `kernel_linear()`: \eqn{A_k = k + c}, where \eqn{c} is `offset`.
#' * `kernel_shifted()`: \eqn{A_k = (k + c)^a}, where \eqn{a} is `exponent`.
#' * `kernel_redner()`: \eqn{A_k = k / (1 + \beta \log k)}, with
#'   \eqn{A_0 = 1}.
#'
#' @param alpha,exponent One number: 0 is no preference and 1 is linear.
#' @param offset,beta One number, 0 or more.
#' @return A function of a numeric vector of degrees, with class `pa_kernel`.
#' @inheritSection prefattach-package Glossary
#' @seealso [sg_snapshot()]
#' @name kernels
#' @examples
#' kernel_power(0.5)(0:4)
#' kernel_redner(1)
NULL

#' @rdname kernels
#' @export
kernel_power <- function(alpha = 1) {
  alpha <- check_number(alpha, "alpha")
  new_kernel(
    function(k) pmax(k, 1)^alpha,
    paste0("max(k, 1)^", format(alpha)),
    # A steeper kernel could overflow, and only the R code checks for that.
    formula = if (abs(alpha) <= 20) c(offset = 0, exponent = alpha)
  )
}

#' @rdname kernels
#' @export
kernel_linear <- function(offset = 1) {
  offset <- check_number(offset, "offset", min = 0)
  new_kernel(
    function(k) k + offset,
    paste("k +", format(offset)),
    formula = c(offset = offset, exponent = 1)
  )
}

#' @rdname kernels
#' @export
kernel_shifted <- function(exponent = 1, offset = 1) {
  exponent <- check_number(exponent, "exponent")
  offset <- check_number(offset, "offset", min = 0)
  new_kernel(
    function(k) (k + offset)^exponent,
    paste0("(k + ", format(offset), ")^", format(exponent)),
    formula = if (abs(exponent) <= 20) c(offset = offset, exponent = exponent)
  )
}

#' @rdname kernels
#' @export
kernel_redner <- function(beta = 1) {
  beta <- check_number(beta, "beta", min = 0)
  new_kernel(
    function(k) forms$redner$kernel(pmax(k, 1), beta),
    paste0("k / (1 + ", format(beta), " log k)")
  )
}

# `formula` lets C compute (k + offset)^exponent at very large degrees.
new_kernel <- function(values, label, formula = NULL) {
  structure(
    values,
    label = label, tail_formula = formula, class = c("pa_kernel", "function")
  )
}

#' @export
print.pa_kernel <- function(x, ...) {
  cat("<pa_kernel> A_k = ", attr(x, "label"), "\n", sep = "")
  invisible(x)
}

# A value this large can be multiplied by any number of nodes without overflow.
largest_attachment <- 1e250

kernel_values <- function(kernel, degree) {
  checked_values(kernel, degree, "kernel", "degree")
}

# The values of `f`, which the user gave as `arg`, at each `unit` in `x`.
checked_values <- function(f, x, arg, unit) {
  values <- withCallingHandlers(f(x), error = function(error) {
    pa_abort(arg, c(
      "{.arg {arg}} failed on a vector of {unit}s.",
      i = "It must be vectorised: use {.fn ifelse} or {.fn Vectorize}."
    ), parent = error)
  })
  if (!is.numeric(values) || length(values) != length(x)) {
    pa_abort(arg, c(
      "{.arg {arg}} must return one number for each {unit}.",
      x = "For {length(x)} {unit}s it gave {.obj_type_friendly {values}}.",
      i = "Vectorise it: for example, use {.fn pmax} rather than {.fn max}."
    ))
  }
  if (anyNA(values) || min(values) < 0 || max(values) > largest_attachment) {
    bad <- which(is.na(values) | values < 0 | values > largest_attachment)[1]
    abort_kernel_value(values[bad], x[bad], arg, unit)
  }
  as.double(values)
}

kernel_fault <- function(value) {
  if (!is.finite(value)) {
    "not finite"
  } else if (value < 0) {
    "negative"
  } else {
    "past the limit of 1e250"
  }
}

abort_kernel_value <- function(value, at, arg, unit) {
  pa_abort(arg, c(
    "{.arg {arg}} is {kernel_fault(value)} at {unit} {format_count(at)}:
     it gives {format(value)}.",
    i = "Bound it with {.fn pmax} and {.fn pmin}, so that it is finite and
         not negative at every {unit}."
  ))
}

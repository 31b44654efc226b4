# Fails if files in R/ call each other in a circle, if one calls a layer above
# its own, or if a name is defined twice.
# Usage, from the checkout: Rscript tools/check-layers.R

# The layers of CONTRIBUTING.md, by the start of a file's name. The first match
# counts, and a file with none is an estimator.
layers <- c(
  "7" = "autoplot|chart|knit|tidy|.*-(plot|methods)",
  "5" = "estimate-(evidence|doubt|export)",
  "6" = "estimate|explain|check|compare|sensitivity",
  "0" = "arguments|conditions|numerics|progress|saved|text|threads",
  "1" = "columns|edges(-rules)?[.]|ids|roles|times",
  "2" = "edges|read[.-]",
  "5" = "snapshot-setup",
  "3" = "records",
  "3" = "snapshot|history|growth|lazy|arrows|node-|bins|example|fitted",
  "4" = "fit[.-]|findings|forms|kernels|batch|simulate|generate|curve",
  "4" = "maximise|newton"
)

layer_of <- function(file) {
  found <- vapply(paste0("^(", layers, ")"), grepl, NA, file)
  as.double(c(names(layers)[found], 5)[1])
}

is_definition <- function(code) {
  is.call(code) && identical(code[[1]], quote(`<-`)) && is.name(code[[2]])
}

files <- list.files("R", "\\.R$")
code <- lapply(file.path("R", files), function(path) {
  Filter(is_definition, as.list(parse(path, keep.source = FALSE)))
})
defined <- vapply(unlist(code), function(x) as.character(x[[2]]), "")
home <- rep(files, lengths(code))

calls <- matrix(FALSE, length(files), length(files), FALSE, list(files, files))
faults <- sprintf("%s is defined twice", defined[duplicated(defined)])
for (i in seq_along(defined)) {
  used <- codetools::findGlobals(as.function(list(unlist(code)[[i]][[3]])))
  at <- which(defined %in% used & home != home[i])
  calls[home[i], home[at]] <- TRUE
  above <- at[vapply(home[at], layer_of, 0) > layer_of(home[i])]
  faults <- c(faults, sprintf(
    "%s calls %s of %s, in a higher layer", home[i], defined[above], home[above]
  ))
}

reaches <- calls
for (via in files) reaches <- reaches | outer(reaches[, via], reaches[via, ])
for (file in files[diag(reaches)]) {
  faults <- c(faults, paste(
    file, "is in a circle, through",
    toString(files[calls[file, ] & reaches[, file]])
  ))
}

writeLines(unique(faults))
cat(length(unique(faults)), "faults in", length(files), "files\n")
quit(status = as.integer(length(faults) > 0))

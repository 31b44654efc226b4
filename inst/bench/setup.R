# Sourced by every script here.
library(prefattach)
lib <- system.file("bench", "lib", package = "prefattach")
for (file in list.files(lib, full.names = TRUE)) source(file)

# Networks in which something beside degree acts, drawn without the package.

source(system.file("bench/lib/rivals.R", package = "prefattach"), TRUE)

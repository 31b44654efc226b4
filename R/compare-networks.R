# Runs pa_estimate() on many networks, so that one failure stops nothing.

# The fits of the networks that are `given`, with the attribute `notes`.
estimate_networks <- function(given) {
  inputs <- split_inputs(given)
  items <- list_networks(inputs$networks)
  is_fit <- vapply(items, inherits, NA, "pa_fit")
  is_table <- vapply(items, holds_no_edges, NA, names(items))
  if (all(is_table)) {
    pa_abort("argument", c(
      "{.arg ...} must hold a {.cls pa_fit} or a network.",
      x = if (length(items) > 0) "It has only tables of nodes."
    ))
  }
  if (all(is_fit)) warn_ignored(inputs$options, "these are fits already")
  unnamed <- names(items) == "" & !is_fit
  names(items)[unnamed] <- paste("network", which(unnamed))
  tasks <- new_tasks(items[!is_table], inputs$options)
  fits <- estimate_each(with_dates(tasks, items[is_table]))
  structure(fits, notes = node_table_notes(fits, names(items)[is_table]))
}

# Separates the networks from the options for pa_estimate(). After a folder, a
# vector of paths or a list, every named argument is an option. Among single
# networks, an argument is an option if it has an option's name and its value is
# not a network.
split_inputs <- function(given) {
  named <- nzchar(rlang::names2(given))
  is_option <- as.logical(Map(is_estimate_option, rlang::names2(given), given))
  if (length(given) > 0 && is_collection(given[[1]], named[1])) {
    rest_are_options <- if (named[1]) is_option[-1] else named[-1]
    if (all(rest_are_options)) {
      return(list(networks = given[[1]], options = given[-1]))
    }
  }
  list(networks = given[!is_option], options = given[is_option])
}

# A single file that is given a name is one labelled network, not a collection.
is_collection <- function(x, is_named) {
  is_file <- rlang::is_string(x) && !dir.exists(x)
  rlang::is_bare_list(x) || (is.character(x) && !(is_named && is_file))
}

# The options whose one value is itself a table, a file or a long vector.
table_options <- c("node_time", "nodes", "growth")

is_estimate_option <- function(name, value) {
  takers <- list(pa_estimate, find_evidence, with_file)
  internal <- c("x", "allowed", "path", "arg", "use")
  known <- setdiff(unlist(lapply(takers, rlang::fn_fmls_names)), internal)
  graphs <- c("pa_snapshot", "pa_history", "igraph", "network", "PAFit_net")
  is_data <- !is.null(dim(value)) ||
    (rlang::is_string(value) && utils::file_test("-f", value))
  name %in% known && !inherits(value, graphs) &&
    (name %in% table_options || !is_data)
}

# A named list of networks, from a folder, paths or a list.
list_networks <- function(x) {
  if (rlang::is_string(x) && dir.exists(x)) {
    folder <- x
    x <- list.files(folder, full.names = TRUE)
    if (length(x) == 0) {
      pa_abort("argument", "The folder {.file {folder}} holds no files.")
    }
  }
  x <- as.list(x)
  labels <- rlang::names2(x)
  is_path <- labels == "" & vapply(x, rlang::is_string, NA)
  labels[is_path] <- path_labels(as.character(x[is_path]))
  stats::setNames(x, labels)
}

# The shortest labels that tell the files apart. The extension is dropped,
# except from KONECT's files, which are named out.NAME.
path_labels <- function(paths) {
  extension <- "(?<!^out)(?<=.)\\.[a-z][a-z0-9]*(\\.(gz|bz2|xz|zip))?$"
  labels <- sub(extension, "", basename(paths), ignore.case = TRUE, perl = TRUE)
  for (longer in list(basename(paths), paths)) {
    clash <- labels %in% labels[duplicated(labels)]
    labels[clash] <- longer[clash]
  }
  labels
}

# A task is a network `x` with its own `options`.
new_tasks <- function(networks, options) {
  values <- Map(each_value, options, names(options), list(names(networks)))
  tasks <- lapply(seq_along(networks), function(i) {
    given <- Filter(Negate(is.null), lapply(values, `[[`, i))
    list(x = networks[[i]], options = given)
  })
  stats::setNames(tasks, names(networks))
}

# An option as a list with one value for each of `labels`, NULL for the default.
each_value <- function(value, name, labels) {
  is_several <- if (rlang::is_bare_list(value)) {
    !all(c("nodes", "edges") %in% names(value))
  } else {
    !name %in% table_options && (length(value) > 1 || rlang::is_named(value))
  }
  if (!is_several) {
    return(rep(list(value), length(labels)))
  }
  value <- lapply(value, function(x) if (is.factor(x)) as.character(x) else x)
  if (rlang::is_named(value) && any(names(value) %in% labels)) {
    strays <- setdiff(names(value), labels)
    if (length(strays) > 0) {
      pa_warn("ignored", "{.arg {name}} names {.val {strays}}, but no network
                          has {?that label/those labels}.")
    }
    value <- value[match(labels, names(value))]
  } else if (!is.null(names(value)) || length(value) != length(labels)) {
    pa_abort("argument", c(
      "{.arg {name}} must have one value, one for each network, or values named
       by network.",
      i = "Found {count_of(length(labels), 'network')}: {.val {labels}}."
    ))
  }
  lapply(unname(value), function(x) if (!rlang::is_na(x)) x)
}

# Whether `x` is a table of nodes, or the index of a folder. An index is a short
# table whose first column names the files that have these `labels`.
holds_no_edges <- function(x, labels) {
  is_index <- function() {
    listed <- suppressWarnings(read_table(x, "x"))[[1]]
    named <- labels[grepl("[[:alpha:]].", labels)]
    !anyDuplicated(listed) &&
      sum(named %in% path_labels(listed)) >= max(2, length(labels) / 3)
  }
  if (!rlang::is_string(x)) {
    return(is.data.frame(x) && is_node_table(x))
  }
  is_node_table(x) || (isTRUE(file.size(x) < 1e5) &&
    tryCatch(is_index(), error = function(error) FALSE))
}

# Gives each task that has no `node_time` the one table of dates that is named
# after it, as `dates`: a list of that table, named by its label.
with_dates <- function(tasks, tables) {
  tables <- Filter(has_date_column, tables)
  owner <- vapply(names(tables), table_owner, 0L, names(tasks))
  contested <- owner[duplicated(owner)]
  for (i in setdiff(owner, c(NA, contested))) {
    if (is.null(tasks[[i]]$options[["node_time"]])) {
      tasks[[i]]$dates <- tables[match(i, owner)]
    }
  }
  tasks
}

has_date_column <- function(x) {
  find <- function(table) find_time(table, seq_along(table))$time
  tryCatch(
    !is.null(suppressWarnings(find(read_table(x, "node_time")))),
    prefattach_error = function(error) FALSE
  )
}

# Which of `labels` a table is named after, or NA. Words for a file's role do
# not count, and the table's name may end in one more word.
table_owner <- function(table, labels) {
  role <- "^((node|edge|link|arc|date|year|time)s?(list)?|list|vert(ex|ices))$"
  words <- function(label) {
    parts <- strsplit(tolower(label), "[[:punct:][:space:]]+")[[1]]
    parts[nzchar(parts) & !grepl(role, parts)]
  }
  keys <- lapply(labels, words)
  whole <- words(table)
  tried <- list(whole)
  if (length(whole) > 1) tried[[2]] <- utils::head(whole, -1)
  for (key in tried) {
    found <- which(vapply(keys, identical, NA, key))
    if (length(found) > 0) {
      return(if (length(found) == 1) found else NA_integer_)
    }
  }
  NA_integer_
}

node_table_notes <- function(fits, tables) {
  used <- unlist(lapply(Filter(is.list, fits), `[[`, "dated_by"))
  unused <- setdiff(tables, used)
  if (length(unused) > 0) {
    pa_warn("node_table", c(
      "Left out {.val {unused}}, which list{?s/} nodes or files, not edges.",
      i = "To date a network by a table of nodes, give it in {.arg node_time}."
    ))
  }
  c(
    if (length(used) > 0) {
      paste0("Node dates: ", toString(paste(names(used), "from", used)), ".")
    },
    if (length(unused) > 0) {
      paste0("Left out, as they hold no edges: ", toString(unused), ".")
    }
  )
}

# A fit, or the reason why there is none. The fit's cautions hold its warnings.
try_estimate <- function(task) {
  x <- task$x
  if (inherits(x, "pa_fit")) {
    return(x)
  }
  rlang::local_options(prefattach.progress = FALSE)
  attempt <- function(...) {
    tryCatch(
      suppressWarnings(classes = "prefattach_warning", {
        fit <- do.call(pa_estimate, c(list(quote(x), ...), task$options))
        fit$recipe$input <- NULL
        fit
      }),
      error = failure_reason
    )
  }
  if (is.null(task$dates)) {
    return(attempt())
  }
  dated <- attempt(node_time = task$dates[[1]])
  if (!is.character(dated)) {
    dated$dated_by <- names(task$dates)
    return(dated)
  }
  fit <- attempt()
  if (!is.character(fit)) {
    fit$cautions <- c(fit$cautions, node_time = paste(
      "The dates in", names(task$dates), "could not be used.", dated
    ))
  }
  fit
}

failure_reason <- function(error) {
  text <- cli::ansi_strip(conditionMessage(error))
  # cli puts a mark before each further line, which is dropped here.
  text <- gsub("\n(\u2139|\u2716|[ix!*]) ", " ", text)
  trimws(gsub("\\s+", " ", text))
}

estimate_each <- function(tasks) {
  progress <- new_progress("Estimating", length(tasks))
  # No plan can have been set unless future is loaded.
  if (!isNamespaceLoaded("future") || future::nbrOfWorkers() == 1) {
    return(lapply(tasks, function(task) {
      on.exit(progress(1))
      try_estimate(task)
    }))
  }
  # A future starts only once a worker is free, so starting them is progress.
  jobs <- lapply(tasks, function(task) {
    on.exit(progress(0.9))
    tryCatch(start_estimate(task), error = failure_reason)
  })
  lapply(jobs, function(job) {
    on.exit(progress(0.1))
    if (is.character(job)) {
      return(job)
    }
    tryCatch(future::value(job), error = failure_reason)
  })
}

start_estimate <- function(task) {
  # A worker may have another working directory.
  in_full <- function(x) {
    is_file <- rlang::is_string(x) && utils::file_test("-f", x)
    if (is_file) normalizePath(x) else x
  }
  files <- intersect(names(task$options), table_options)
  task$options[files] <- lapply(task$options[files], in_full)
  task$x <- in_full(task$x)
  if (!is.null(task$dates)) task$dates <- lapply(task$dates, in_full)
  future::future(
    quote(run(task)),
    substitute = FALSE, envir = baseenv(), seed = NULL,
    globals = list(run = try_estimate, task = task)
  )
}

# Delimited text: an edge list, or a matrix.

read_delimited <- function(file, request, options) {
  top <- top_rows(file, options)
  if (is_grid(top$rows, request$columns, options)) {
    lines <- numbered_lines(file$text_path, top$line[1])
    lines <- content_lines(lines, top$layout)
    rows <- split_rows(lines$text, top$layout$sep)
    return(edges_from_grid(rows, lines$line, request$columns))
  }
  layout <- delimited_layout(file, top, request$columns)
  stated <- layout$stated
  # Cora, CiteSeer and WebKB come as .cites files, with the cited paper first.
  if (has_extension(file$name, "cites") && identical(layout$names, c("", "")) &&
    is.null(c(request$columns$from, request$columns$to))) {
    layout$names <- c("cited", "citing")
  }
  edges <- read_edge_rows(file$text_path, layout, stated, request)
  add_note(edges, if (isTRUE(stated$nodes > edges$n_nodes)) {
    paste(
      "the file states", count_of(stated$nodes, "node"),
      "but lists fewer; isolated ones count only if given in `nodes`"
    )
  })
}

# Every column as text; of the first rows alone, if `options` has `top_only`.
load_text <- function(file, options) {
  layout <- delimited_layout(file, top_rows(file, options), list())
  every <- seq_len(layout$width)
  table <- if (isTRUE(options$top_only)) {
    lapply(every, field_at, rows = layout$sample)
  } else {
    read_text_columns(file$text_path, layout)
  }
  # A doubtful first row is a header, unless one of its values recurs.
  names(table) <- layout$names
  recurs <- function(x) x[1] %in% x[-1] && !is_column_word(x[1])
  if (is.na(layout$header) && !any(vapply(table, recurs, NA))) {
    table <- stats::setNames(lapply(table, `[`, -1), field_at(table, 1))
  }
  list2DF(table)
}

# The first `rows`, their `line` numbers, and the `layout` so far.
top_rows <- function(file, options) {
  check_line_widths(file$head)
  layout <- list(
    sep = options$sep %||% head_separator(file$head, options$comment),
    comment = options$comment, header = options$header
  )
  lines <- content_lines(file$head, layout, strict = FALSE)
  if (length(lines$text) == 0) abort_no_edges()
  rows <- split_rows(lines$text, layout$sep)
  c(lines, list(rows = rows, layout = layout))
}

# Adds to the layout what find_layout() gives, the line where the data `start`,
# a `sample` of their rows with its `sample_line` numbers, and what is `stated`
# in the comments above them.
delimited_layout <- function(file, top, columns) {
  says_header <- top$layout$header
  found <- find_layout(top$rows, top$after_gap, columns, says_header)
  if (found$first > length(top$rows)) abort_no_edges()
  data <- seq(found$first, length(top$rows))
  layout <- utils::modifyList(top$layout, c(found, list(
    start = top$line[found$first], sample = top$rows[data],
    sample_line = top$line[data],
    is_bare = is.null(says_header) && !isTRUE(found$header)
  )))
  above <- file$head$line < layout$start & !file$head$line %in% top$line
  comments <- trimws(file$head$text[above])
  layout$stated <- read_preamble(comments[nzchar(comments)], layout)
  if (!isTRUE(layout$header) && !is.null(layout$stated$names)) {
    layout[c("names", "header")] <- list(layout$stated$names, FALSE)
  }
  layout
}

read_edge_rows <- function(path, layout, stated, request) {
  chosen <- place_columns(layout$names, request$columns)
  # Checked here since the fast reader takes its width from these lines.
  top <- utils::head(layout$sample, head_rows / 4)
  sample <- as_columns(joined_rows(top), layout$width, layout$sample_line)
  third <- if (layout$width > 2 && is.null(request$columns$weight)) {
    stated$weights
  }
  if (identical(third, "dynamic")) request$columns$change <- 3
  is_counted <- any(third %in% c("positive", "dynamic"))
  wanted <- wanted_columns(layout$names, request$columns, sample)
  wanted <- sort(union(wanted, if (is_counted) 3))
  body <- read_body(path, layout, wanted, ids = c(chosen$from, chosen$to))
  if (is_counted) body <- konect_weights(body)
  request$columns$weight <- request$columns$weight %||% body$weight
  if (!is.null(body$weight)) request$columns$change <- NULL
  table <- stats::setNames(body$table, layout$names)
  if (is.na(layout$header)) check_first_row(table[c(chosen$from, chosen$to)])
  edges <- edges_from_table(
    table, request, describe_layout(layout), stated$directed,
    bipartite = stated$bipartite, where = on_line(body$line),
    notes = c(
      note_skipped(layout$titles, "title line"), body$notes,
      check_stated_edges(stated$edges, body$line, body$total)
    )
  )
  if (length(chosen$guessed) < 2 || any(nzchar(layout$names))) {
    return(edges)
  }
  if (layout$sep == " ") edges <- doubt_spaces(edges, sample)
  if (layout$is_bare) doubt_size_line(edges, body$table) else edges
}

head_separator <- function(lines, comment) {
  text <- join_broken_lines(lines, "\t;,|", comment, strict = FALSE)$text
  text <- text[grepl("[^[:space:],;|\"]", text)]
  plain <- text[!is_plain_comment(text, comment %||% "#%")]
  if (length(plain) < 2) plain <- text[!grepl("^\\s*[#%]+ ", text)]
  if (length(plain) == 0) abort_no_edges()
  sep <- detect_separator(plain)
  # Hand-edited files mix tabs with spaces.
  is_even <- function(sep) length(unique(lengths(split_rows(plain, sep)))) == 1
  if (sep == "\t" && !is_even("\t") && is_even(" ")) " " else sep
}

# Settles a doubtful header from whole columns: names do not recur as ids.
check_first_row <- function(ends) {
  first <- unname(unlist(lapply(ends, `[`, 1)))
  if (!any(first %in% ends[[1]][-1], first %in% ends[[2]][-1])) {
    pa_abort("ambiguous", c(
      "Can't tell if the first row, {.val {first}}, is a header or an edge.",
      i = "Set {.code header = TRUE} or {.code header = FALSE}."
    ))
  }
}

describe_layout <- function(layout) {
  known <- c(" " = "space", "\t" = "tab", "," = "comma", ";" = "semicolon")
  sep <- if (layout$sep %in% names(known)) known[[layout$sep]] else layout$sep
  header <- if (isTRUE(layout$header)) "with" else "no"
  sprintf("%s, %s-separated, %s header", layout$stated$source, sep, header)
}

# Reads the rows of a delimited file, from line `layout$start` on.
#
# fread() does the work wherever its result can be verified. It skips or stops
# at irregular lines and turns 007 into 7, so it gets a file only if a census of
# the bytes finds nothing of the kind, and must return exactly the lines
# counted. Any other file is split line by line, which is slower but can say
# which line is wrong.

# Returns the `table` (NULL for columns not `wanted`), `line` numbers and
# `notes`. `ids` are the columns of node ids.
read_body <- function(path, layout, wanted, ids) {
  census <- take_census(path, layout)
  # If the first rows have an empty cell or a quote, fread() would be rejected.
  top <- unlist(lapply(layout$sample, `[`, wanted))
  body <- if (census$is_regular && all(grepl('^[^"]++$', top, perl = TRUE))) {
    read_regular_body(path, layout, wanted, ids, census)
  }
  body %||% read_irregular_body(path, layout)
}

# The counts of src/census.h, and whether the file `is_regular`: free of the
# comments and odd bytes that fread() would mishandle.
take_census <- function(path, layout) {
  census <- .Call(
    ffi_census, path, as.integer(layout$start - 1), utf8ToInt(layout$sep)
  )
  check_count(census$lines, "x", min = 0)
  census$is_regular <- census$marked + census$strange + census$zeros == 0 &&
    !nzchar(layout$comment %||% "")
  census
}

# Every column as text. Unlike an edge list, a table of records often has empty
# cells and quotation marks, and these must not cost it the fast reader.
read_text_columns <- function(path, layout) {
  census <- take_census(path, layout)
  every <- seq_len(layout$width)
  table <- if (census$is_regular && layout$sep != " ") {
    try_fread(path, layout, every, every)
  }
  if (is.null(table) || !has_every_row(table, layout, census) ||
    !all(vapply(table, is_faithful_text, NA))) {
    return(read_irregular_body(path, layout)$table)
  }
  lapply(table, function(cells) {
    # fread() leaves doubled quotes as they are.
    at <- which(holds_pattern(cells, '"'))
    replace(cells, at, gsub('""', '"', cells[at], fixed = TRUE))
  })
}

# Whether each line gave one row, and none is blank, a header or a comment.
has_every_row <- function(table, layout, census) {
  all(lengths(table) == census$lines) &&
    all(Reduce(`|`, lapply(table, nzchar))) &&
    !any(repeats_header(table, layout), holds_pattern(table[[1]], "^[#%]"))
}

# Whether the line-by-line reader would have found the same cells.
is_faithful_text <- function(cells) {
  if (anyNA(cells) || !all(is_utf8(cells))) {
    return(FALSE)
  }
  quoting <- cells[holds_pattern(cells, '"')]
  # fread() trims spaces, but no other blank and no byte-order mark.
  blanks <- c("\t", "\u00a0", "\u3000", "\ufeff")
  is_padded <- function(blank) startsWith(cells, blank) | endsWith(cells, blank)
  all(holds_pattern(quoting, '^(?:[^"]++|"")*+$')) &&
    !any(unlist(lapply(blanks, is_padded)))
}

read_regular_body <- function(path, layout, wanted, ids, census) {
  numeric <- vapply(wanted, function(j) {
    values <- field_at(layout$sample, j)
    pattern <- if (j %in% ids) "^(0|-?[1-9][0-9]*)$" else "^[-0-9.]{1,15}$"
    # As a month, 2001.10 is not 2001.1.
    all(grepl(pattern, values), looks_numeric(values)) &&
      !all(grepl("^\\d{4}\\.1?\\d$", values))
  }, NA)
  as_text <- wanted[!numeric | (wanted %in% ids & census$padded > 0)]
  table <- try_fread(path, layout, wanted, as_text)
  if (!is.null(table) && !keeps_ids(table[intersect(ids, wanted)])) {
    table <- try_fread(path, layout, wanted, union(as_text, ids))
  }
  faithful <- function(j) {
    length(table[[j]]) == census$lines && is_faithful(table[[j]], layout, j)
  }
  if (!is.null(table) && all(vapply(wanted, faithful, NA))) {
    list(table = table, line = layout$start:(layout$start + census$lines - 1))
  }
}

# Whether fread() kept every id distinct. An id such as 1.10, below the first
# rows, turns its column into doubles. And if one end is text, its "1e+05" would
# be taken for the number 100000 at the other: see encode_mixed_ids().
keeps_ids <- function(columns) {
  is_text <- vapply(columns, is.character, NA)
  is_exact <- vapply(columns, inherits, NA, c("integer", "integer64"))
  all(is_text) || all(is_text | is_exact) &&
    !any(grepl("e+", unique(unlist(columns[is_text])), fixed = TRUE))
}

try_fread <- function(path, layout, wanted, as_text) {
  trouble <- FALSE
  # A warning must not leave fread() midway, or its next call complains.
  read <- withCallingHandlers(
    tryCatch(
      data.table::fread(
        file = path, sep = layout$sep, dec = ".", header = FALSE,
        skip = layout$start - 1, select = wanted, na.strings = NULL,
        colClasses = if (length(as_text) > 0) list(character = as_text),
        integer64 = if (has_bit64()) "integer64" else "character",
        encoding = "UTF-8", logical01 = FALSE, keepLeadingZeros = FALSE,
        data.table = FALSE, showProgress = FALSE, verbose = FALSE,
        nThread = resolve_threads(NULL)
      ),
      error = function(error) NULL
    ),
    warning = function(warning) {
      trouble <<- TRUE
      invokeRestart("muffleWarning")
    }
  )
  if (!trouble && length(read) == length(wanted)) {
    replace(vector("list", layout$width), wanted, as.list(read))
  }
}

has_bit64 <- function() requireNamespace("bit64", quietly = TRUE)

# Whether the line-by-line reader would have given the same column.
is_faithful <- function(column, layout, j) {
  if (!is.character(column)) {
    return(is.numeric(column) && !has_missing(column))
  }
  distinct <- unique(column)
  clean <- if (layout$sep == " ") '^[^"\\h]++$' else '^(?!\\h)[^"]++(?<!\\h)$'
  !anyNA(distinct) && all(validUTF8(distinct)) && !any(
    !grepl(clean, distinct, perl = TRUE), startsWith(distinct, "\ufeff"),
    distinct == layout$names[j], if (j == 1) grepl("^[#%]", distinct)
  )
}

read_irregular_body <- function(path, layout) {
  lines <- content_lines(numbered_lines(path, layout$start), layout)
  if (layout$sep == "\t") lines$text <- tabs_for_spaces(lines$text)
  split <- split_fields(lines$text, layout$sep)
  table <- as_columns(split, layout$width, lines$line)
  repeated <- repeats_header(table, layout)
  list(
    table = lapply(table, function(column) column[!repeated]),
    line = lines$line[!repeated],
    notes = c(
      note_skipped(lines$comments, "comment line"),
      note_skipped(sum(repeated), "repeated header")
    )
  )
}

# A line without a tab is split at its spaces, if no other line has any.
tabs_for_spaces <- function(text) {
  tabbed <- grepl("\t", text, fixed = TRUE)
  if (!all(tabbed) && !any(grepl("\\S \\S", text[tabbed], perl = TRUE))) {
    text[!tabbed] <- gsub(" +", "\t", trimws(text[!tabbed]))
  }
  text
}

# The conventions of SNAP and KONECT, which live in a file's opening comments.

read_preamble <- function(comments, layout) {
  stated <- if (grepl("^% *(sym|asym|bip)\\b", comments[1])) {
    konect_preamble(comments, layout$width)
  } else {
    snap_preamble(comments, layout)
  }
  utils::modifyList(
    list(source = "edge list", directed = NA, bipartite = FALSE), stated
  )
}

konect_preamble <- function(comments, width) {
  kind <- sub("^% *([a-z]+).*", "\\1", comments[1])
  sizes <- if (grepl("^%(\\s+[0-9]+){3}$", comments[2])) {
    as.double(strsplit(comments[2], "\\s+")[[1]][-1])
  }
  list(
    source = paste("KONECT", kind), directed = kind != "sym",
    bipartite = kind == "bip", edges = sizes[1],
    weights = strsplit(comments[1], "[%[:space:]]+")[[1]][3],
    nodes = if (kind == "bip") sum(sizes[-1]) else sizes[2],
    names = c("from", "to", "weight", "time", character(width))[seq_len(width)]
  )
}

snap_preamble <- function(comments, layout) {
  number_after <- function(word) {
    pattern <- paste0("^#.*\\b", word, ":\\s*([0-9]+)(\\s.*)?$")
    found <- grep(pattern, comments, value = TRUE)
    if (length(found) > 0) as.double(sub(pattern, "\\1", found[1]))
  }
  says <- function(word) {
    any(grepl(paste0("^[#%]+\\s*", word, " graph"), tolower(comments)))
  }
  is_snap <- any(grepl("^#\\s*Nodes:.*Edges:", comments))
  stated <- list(
    source = if (is_snap) "SNAP edge list",
    directed = if (says("undirected")) FALSE else if (says("directed")) TRUE,
    nodes = if (is_snap) number_after("Nodes"),
    edges = if (is_snap) number_after("Edges"),
    names = commented_names(comments, layout)
  )
  Filter(Negate(is.null), stated)
}

# The last comment often names the columns.
commented_names <- function(comments, layout) {
  last <- sub("^[#%]+\\s*", "", utils::tail(comments, 1))
  delimited <- layout$sep != " " && any(grepl(layout$sep, last, fixed = TRUE))
  for (names in c(split_rows(last, layout$sep), split_rows(last, " "))) {
    fits <- length(names) == layout$width && !any(looks_numeric(names))
    familiar <- any(
      names_edge_ends(names), has_role(names[-(1:2)], "time"),
      sum(plain_name(names) %in% unlist(column_words)) > 1
    )
    if (fits && (delimited || familiar)) {
      return(names)
    }
  }
}

# Fewer rows than stated means a cut-off download. Size lines that understate
# are common, and only noted.
check_stated_edges <- function(stated, line, total = NULL) {
  rows <- length(line)
  if (isTRUE(stated > rows) && !identical(stated, total)) {
    pa_abort("malformed", c(
      "The file is truncated: it states {count_of(stated, 'edge')}, but ends
       after {format_count(rows)}, {on_line(line)(max(rows, 1))}.",
      i = "Download it again. If it was shortened on purpose, correct or remove
           the line that states its size."
    ))
  }
  if (isTRUE(stated < rows)) {
    paste("the file states", count_of(stated, "edge"), "but has more, all read")
  }
}

# In a "positive" file the third column counts repeated edges.
konect_weights <- function(body) {
  values <- body$table[[3]]
  if (is.character(values)) {
    values <- parse_numbers(values, "weight", on_line(body$line))
  }
  if (any(values != 1) && all(is_whole(values) & values > 0)) {
    body$weight <- 3
    body$total <- sum(as.double(values))
    body$notes <- c(body$notes, "column 3 counts repeated edges")
  }
  body
}

# In a file with no header, the first line may state how many nodes and edges
# follow, and so be no edge.
doubt_size_line <- function(edges, table) {
  number <- function(...) suppressWarnings(as.double(unique(c(...))))
  rows <- length(table[[1]]) - 1
  is_size <- isTRUE(rows >= 3 && number(table[[2]][1]) == rows)
  ids <- if (is_size) number(table[[1]][-1], table[[2]][-1])
  sizes <- if (is_size) stats::na.omit(c(length(ids), max(ids) + 0:1))
  caution_if(edges, number(table[[1]][1]) %in% sizes, "size_line", c(
    "The first row was read as an edge, but its numbers match the nodes and
     edges that follow.",
    i = "If it states their size, pass over it with {.arg skip}; else set
         {.code header = FALSE}."
  ))
}

# In a file that is split at spaces, a name of two words fills two columns.
doubt_spaces <- function(edges, sample) {
  is_words <- vapply(sample, function(x) all(grepl("^[[:alpha:]]", x)), NA)
  are_names <- isTRUE(all(is_words[1:4])) && length(shared_codes(edges)) == 0
  caution_if(edges, are_names, "spaces", c(
    "Only the first two words of each line were read, but the names may hold
     spaces.",
    i = "If so, quote them, or separate them with tabs or commas."
  ))
}

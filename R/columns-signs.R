# What the name of a column says about it.

# Names are compared in lower case, without punctuation or a trailing "id".
column_words <- list(
  from = c(
    "from", "source", "src", "citing", "sender", "origin", "follower", "ego",
    "tail", "node1", "nodea", "vertex1", "user1", "id1"
  ),
  to = c(
    "to", "target", "tgt", "trg", "dst", "dest", "destination", "cited",
    "receiver", "recipient", "followee", "followed", "alter", "head", "node2",
    "nodeb", "vertex2", "user2", "id2"
  ),
  time = c(
    "time", "timestamp", "date", "datetime", "year", "day", "t", "ts", "step",
    "unixts", "createdat", "when", "timeset", "onset", "py", "pubyear",
    "publicationyear", "publicationdate"
  ),
  measure = c(
    "weight", "weights", "score", "rating", "stars", "sign", "strength",
    "similarity", "probability", "prob", "confidence", "correlation", "freq",
    "distance", "duration", "amount", "cost", "capacity", "frequency", "count",
    "price", "quantity", "qty", "fee", "balance"
  ),
  other = c(
    "weight", "type", "id", "label", "value", "count", "edge", "index", "row",
    "event", "rating", "score"
  ),
  degree = c("degree", "degrees", "deg", "k", "indegree", "outdegree"),
  count = c("count", "counts", "n", "nk", "freq", "frequency", "nodes")
)

plain_name <- function(names) gsub("[^a-z0-9]", "", tolower(names))

has_role <- function(names, role) {
  plain <- plain_name(names)
  stem <- sub("(node|vertex|user|paper)?(id|name|label)?$", "", plain)
  # Neo4j marks its own columns, where a plain "start" would be a time.
  neo4j <- c(from = "^(_start$|:START_ID)", to = "^(_end$|:END_ID)")
  is_neo4j <- if (role %in% names(neo4j)) grepl(neo4j[[role]], names) else FALSE
  is_neo4j | plain %in% column_words[[role]] |
    (role %in% c("from", "to") & stem %in% column_words[[role]])
}

names_edge_ends <- function(names) {
  any(has_role(names, "from")) && any(has_role(names, "to"))
}

# Words for nodes, and others that may stand beside them in the names of ids.
node_words <- c(
  "node", "vertex", "user", "paper", "account", "gene", "protein", "interactor",
  "airport", "station", "patent", "author", "actor", "person", "player"
)

id_words <- c(
  "id", "ids", "name", "label", "address", "addr", "doi", "pmid", "key", "url",
  "email", "ip", "symbol", "code", "case", "page", "domain", "subreddit",
  "article", "work", "number", "title", "entity", "entrez", "official",
  "corpus"
)

name_words <- function(names) {
  spaced <- gsub("([a-z])([A-Z])", "\\1 \\2", names)
  strsplit(trimws(gsub("[^a-z0-9]+", " ", tolower(spaced))), " ", fixed = TRUE)
}

has_word <- function(names, words) {
  vapply(name_words(names), function(found) any(found %in% words), NA)
}

# Finds the pairs of columns whose names differ only in the word for their end,
# such as from_address and to_address, or gene_a and gene_b. Each row has their
# positions, `from` and `to`, and whether the other words say that they hold
# ids, as `names_ids`.
paired_columns <- function(names) {
  # Words may run together, as in "gene1" and "citingcorpusid".
  names <- gsub("([[:alpha:]])([12])$", "\\1 \\2", names)
  names <- sub("^(citing|cited|source|target)([a-z]+)id$", "\\1 \\2 id", names)
  # Each name without its word for the end, or NA unless it has just one. A
  # suffix such as "a" counts only after a word for a node.
  stems <- function(role, suffixes) {
    vapply(name_words(names), function(words) {
      follows_node <- c("", words[-length(words)]) %in% node_words
      is_end <- words %in% column_words[[role]] |
        words %in% suffixes & follows_node
      if (sum(is_end) == 1) toString(words[!is_end]) else NA_character_
    }, "")
  }
  from_stems <- stems("from", c("a", "1"))
  to <- match(from_stems, stems("to", c("b", "2")), incomparables = NA)
  from <- which(!is.na(to))
  stem_words <- strsplit(from_stems[from], ", ")
  has_only <- function(known) {
    vapply(stem_words, function(words) all(words %in% known), NA)
  }
  names_ids <- has_only(c(id_words, node_words))
  pairs <- list2DF(list(from = from, to = to[from], names_ids = names_ids))
  # Columns such as valid_from and valid_to bound a period.
  pairs[!has_only(c(column_words$time, "valid", "type")), ]
}

# A phrase for a message if two names, such as userId and movieId, stand for
# different kinds of node. Otherwise NULL.
kinds_by_name <- function(names) {
  actors <- c(
    "user", "customer", "author", "actor", "person", "member", "student",
    "reviewer", "voter", "developer", "director", "player", "editor"
  )
  things <- c(
    "item", "movie", "film", "product", "book", "page", "paper", "article",
    "tag", "group", "event", "song", "track", "artist", "business", "repo",
    "project", "course", "company", "team", "game", "post", "venue", "thread"
  )
  is_actor <- has_word(names, c(actors, paste0(actors, "id")))
  is_thing <- has_word(names, c(things, paste0(things, "id")))
  if (any(is_actor & !is_thing & rev(is_thing & !is_actor))) {
    paste(
      "their columns are named", paste(dQuote(names, FALSE), collapse = " and ")
    )
  }
}

column_title <- function(names, at) {
  named <- nzchar(names[at])
  sprintf("column %s", ifelse(named, dQuote(names[at], FALSE), at))
}

is_unlikely_end <- function(names) {
  # Beside named columns, these are what readers call the row numbers.
  numbers_rows <- names %in% c("", "...1", "Unnamed: 0") |
    (names == "X" & seq_along(names) == 1 & !"Y" %in% names)
  has_role(names, "time") | has_role(names, "other") |
    (numbers_rows & any(nzchar(names)))
}

# What the contents of a column say about it.

judged_rows <- 10000

# Evenly spaced values of a column.
spaced_values <- function(column, most = judged_rows) {
  n <- length(column)
  column[round(seq(1, n, length.out = min(n, most)))]
}

# The spaced_values() that are not blank: as numbers if they all are numbers,
# and otherwise as text.
column_sample <- function(column, numbers = TRUE) {
  if (is.null(column) || is.list(column) || !is.null(dim(column))) {
    return(NULL)
  }
  values <- spaced_values(column)
  values <- values[!is.na(values)]
  if (rlang::is_bare_numeric(values)) {
    return(as.double(values))
  }
  text <- iconv(enc2utf8(as.character(values)), "UTF-8", "UTF-8", sub = "?")
  text <- text[!text %in% c("", "NA")]
  if (numbers) numbers_if_all(text) else text
}

# A leading zero or many digits mark a label, such as 0704.0001.
numbers_if_all <- function(text) {
  known <- setdiff(text, c("", "NA", NA))
  is_number <- all(looks_numeric(known), !grepl("^0[0-9]|^[0-9]{16}", known))
  if (is_number) suppressWarnings(as.double(chartr(",", ".", text))) else text
}

looks_numeric <- function(text) {
  grepl("^[-+]?([0-9]+[.,]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?$", text)
}

mostly_match <- function(values, pattern) {
  is.character(values) && length(values) > 0 &&
    mean(grepl(pattern, values, perl = TRUE)) > 0.5
}

holds_dates <- function(values) {
  mostly_match(values, paste0(
    "^(\\d{4}([-/])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.])\\d\\d?\\3\\d{4}",
    "|\\d\\d?([-/])\\d\\d?\\4\\d\\d)($|[ T])"
  ))
}

holds_fractions <- function(values, below = 100) {
  is.numeric(values) && length(values) > 0 &&
    mean(!is_whole(values) & abs(values) < below) > 0.5
}

# Seconds or milliseconds since 1970, from 1985 to 2036.
holds_unix_times <- function(values) {
  within <- function(unit) all(values > 4.8e8 * unit & values < 2.1e9 * unit)
  is.numeric(values) && length(values) > 0 && (within(1) || within(1000))
}

holds_years <- function(values) {
  is.numeric(values) && length(values) > 0 && all(values %in% 1600:2100)
}

is_rising <- function(values) {
  is.numeric(values) && length(values) > 2 && !is.unsorted(values) &&
    values[1] < values[length(values)]
}

# Whether a whole column counts its rows, from any start.
counts_rows <- function(column) {
  top <- column_sample(utils::head(column, judged_rows))
  is_rising(top) && all(diff(top) == 1)
}

# The share of the values in either sample that are in both. Columns that move
# in step, such as a new node and its time, share values but are no network.
overlap <- function(a, b) {
  in_step <- is.numeric(a) && is.numeric(b) && length(a) == length(b) &&
    length(a) > 2 && length(unique(a - b)) == 1
  if (in_step) 0 else length(intersect(a, b)) / max(1, length(union(a, b)))
}

# Whether any id stands in both of two whole columns.
share_ids <- function(a, b) {
  as_id <- function(x) {
    if (rlang::is_bare_numeric(x)) unique(x) else as.character(unique(x))
  }
  any(as_id(a) %in% as_id(b))
}

positions <- function(chosen) {
  roles <- c("from", "to", "weight", "time", "change")
  unlist(chosen[intersect(roles, names(chosen))])
}

# The column of a table of nodes that names the most `labels`. A name such as
# "id" counts in its favour, and one of a time or a row number against it.
node_id_column <- function(table, labels) {
  names <- rlang::names2(table)
  matched <- vapply(table, function(ids) {
    if (is.list(ids)) 0 else sum(!is.na(match_labels(labels, ids)))
  }, 0)
  is_id <- plain_name(names) %in% c("id", "node", "name")
  weight <- ifelse(is_unlikely_end(names), 0.5, 1)
  weight[is_id] <- 2
  which.max(matched * weight)
}

# NULL, or an error if `spec` needs a time.
no_time <- function(spec, noun) {
  if (needs_time(spec)) {
    pa_abort("columns", c(
      "Can't tell which {noun} of {.arg x} holds the time of each edge.",
      i = "Name it in {.arg time}. Without times, use {.fn pa_estimate}."
    ))
  }
}

needs_time <- function(spec) !is.null(spec) && !identical(spec, time_if_any)

# In place of a name, these ask for the time to be found.
time_needed <- structure(list(needed = TRUE), class = "automatic_column")

time_if_any <- structure(list(needed = FALSE), class = "automatic_column")

abort_ambiguous_columns <- function(names, role) {
  pa_abort("ambiguous", c(
    "Columns {.val {names}} could each be {.arg {role}}.",
    i = "Name the right one in {.arg {role}}."
  ))
}

matrix_columns <- function(x) {
  table <- lapply(seq_len(ncol(x)), function(j) unname(x[, j]))
  # cbind() names only some columns, and that says nothing of the rest.
  if (all(nzchar(colnames(x)))) names(table) <- colnames(x)
  table
}

# A plain list of columns. A nested table's are named as in "biblio.volume",
# unless it only wraps the attributes, as Cytoscape's "data" does.
flat_columns <- function(x) {
  if (is.matrix(x)) {
    return(matrix_columns(x))
  }
  table <- if (is.list(x)) as.list(x) else if (length(x) > 0) list(id = x)
  for (j in rev(which(vapply(table, is.data.frame, NA)))) {
    inner <- flat_columns(table[[j]])
    if (!names(table)[j] %in% c("data", "attributes", "metadata")) {
      names(inner) <- sprintf("%s.%s", names(table)[j], names(inner))
    }
    table <- append(table[-j], inner, j - 1)
  }
  table
}

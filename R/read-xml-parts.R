# Finding things in XML, through xml2. Paths go by local name, as namespaces
# vary between versions and writers, and they never hold text from the file.

# The declared encoding is tried first, but editors often leave it wrong.
parse_xml <- function(original, text_path) {
  check_file_size(file.size(original), max_string_bytes)
  parse <- function(bytes, ...) {
    options <- c("NOBLANKS", "NONET")
    suppressWarnings(xml2::read_xml(bytes, ..., options = options))
  }
  bytes <- read_bytes(original, file.size(original))
  tryCatch(parse(bytes), error = function(error) {
    lines <- read_all_lines(text_path)
    text <- sub("^(\\s*)<\\?xml[^>]*>", "\\1", paste(lines, collapse = "\n"))
    tryCatch(
      parse(charToRaw(text), encoding = "UTF-8"),
      error = function(error) abort_unparsed("XML", error, length(lines))
    )
  })
}

xml_select <- function(x, path, test) {
  xml2::xml_find_all(x, sprintf("%s[%s]", path, test), ns = character())
}

is_called <- function(name) sprintf("local-name()='%s'", name)

# Other vocabularies may use the same names, beside the format's or in its data.
is_structure <- function(name) {
  paste(
    is_called(name), "and namespace-uri()=namespace-uri(..)",
    "and not(ancestor::*[local-name()='data'])"
  )
}

# The elements called `kind` as `items`, the `parts` that pass the XPath test,
# and each part's `owner`. One search in document order finds them all.
xml_items <- function(graph, kind, is_part) {
  found <- xml_select(
    graph, ".//*", sprintf("(%s) or (%s)", is_structure(kind), is_part)
  )
  is_item <- xml2::xml_name(found) == kind
  list(
    items = found[is_item], parts = found[!is_item],
    owner = cumsum(is_item)[!is_item]
  )
}

# The `ids`, `names` and `defaults` of the declared attributes.
xml_keys <- function(keys, name_attribute) {
  ids <- xml2::xml_attr(keys, "id")
  names <- xml2::xml_attr(keys, name_attribute)
  names[is.na(names)] <- ids[is.na(names)]
  defaults <- vapply(keys, function(key) {
    c(xml2::xml_text(xml_select(key, "./*", is_called("default"))), NA)[1]
  }, "")
  # Of keys that share a name, one may have the default.
  has <- !is.na(defaults)
  defaults <- defaults[has][match(names, names[has])]
  list(ids = ids, names = names, defaults = stats::setNames(defaults, names))
}

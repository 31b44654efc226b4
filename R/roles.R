# Who sends and who gains. Nothing else works this out from `mode`.

# The ends that are the `sender` and the `gainer` of an edge. For total degree
# both ends gain, and these say only which way an arrow points, if there is one.
end_roles <- function(mode) {
  if (identical(mode, "out")) {
    c(sender = "to", gainer = "from")
  } else {
    c(sender = "from", gainer = "to")
  }
}

gaining_ends <- function(mode) {
  if (mode == "all") c("from", "to") else end_roles(mode)[["gainer"]]
}

# An event is one node gaining one edge. This gives the node in that `role` for
# each event, edge by edge. For total degree each end gains from the other, so
# it does not matter which is listed first.
event_nodes <- function(edges, role = c("gainer", "sender")) {
  ends <- end_roles(edges$mode)
  own <- edges[[ends[[role[1]]]]]
  if (edges$mode != "all") {
    return(own)
  }
  as.vector(rbind(own, edges[[ends[names(ends) != role[1]]]]))
}

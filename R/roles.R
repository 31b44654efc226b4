# Which end of an edge makes it, and which end gains it. No other file works
# this out from `mode`.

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
  role <- role[1]
  ends <- end_roles(edges$mode)
  in_role <- edges[[ends[[role]]]]
  if (edges$mode != "all") {
    return(in_role)
  }
  at_other_end <- edges[[ends[names(ends) != role]]]
  as.vector(rbind(in_role, at_other_end))
}

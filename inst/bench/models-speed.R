# pa_model()'s time and memory, beside survival and goldfish, by the clock.
# Usage: Rscript inst/bench/models-speed.R <folder of histories>
source(system.file("bench/setup.R", package = "prefattach"))
set.seed(1)
index <- read_index()
history_of <- function(name) read_history(index[index$name == name, ])

# Each node's life, cut at its gains and at 13 bands of age.
cox_spells <- function(history) {
  steps <- prefattach:::history_steps(history)
  age <- history$time - history$node_time[history$to]
  edges <- quantile(age[steps$before > 0], seq(0.01, 0.97, length.out = 12))
  spells <- prefattach:::cut_spells(history, steps, age = as.double(edges))
  lives <- .Call(prefattach:::ffi_lives, spells)
  node <- rep(seq_along(lives$node_end), diff(c(0, lives$node_end)))
  cut <- data.table::data.table(
    node,
    from = lives$from, to = c(lives$from[-1], 0),
    log_k = log(spells$rows$degree[lives$row + 1]),
    band = factor(spells$rows$age[lives$row + 1])
  )[lives$row > 0]
  gains <- data.table::data.table(
    node = steps$node, to = prefattach:::event_steps(steps)
  )
  is_last <- !duplicated(gains, fromLast = TRUE)
  gains$gains <- data.table::rowidv(gains)
  cut <- merge(cut, gains[is_last], by = c("node", "to"), all.x = TRUE)
  # Several gains in one step are one weighted event, at the same risk.
  data.frame(cut, weight = pmax(cut$gains, 1, na.rm = TRUE))
}

against_cox <- function() {
  history <- history_of("hepph")
  spells <- cox_spells(history)
  formula <- survival::Surv(from, to, !is.na(gains)) ~
    log_k + band + offset(-log(weight))
  alpha <- c(NA, NA)
  time <- race(times = 3, list(
    function() alpha[1] <<- coef(pa_model(history))[[1]],
    function() {
      alpha[2] <<- coef(survival::coxph(
        formula, spells,
        weights = spells$weight, ties = "breslow", cluster = spells$node
      ))[[1]]
    }
  ))
  name <- paste("hep-ph, degree and age:", c("pa_model()", "coxph(), 13 bands"))
  rbind(
    measured(name, time, "s"), measured(name, alpha, "alpha"),
    measured("hep-ph: speed-up over coxph()", time[2] / time[1], "times")
  )
}

# The same model in goldfish: only gains at degree 1 or more are fitted, nodes
# of degree 0 are barred, and closure is counted on the undirected network.
# It looks its objects up by name, so it runs at the top of a new process.
goldfish_choice <- quote({
  library(goldfish)
  label <- function(id) paste0("n", id)
  sent <- data.frame(
    time = edges$time, sender = label(edges$from), receiver = label(edges$to),
    increment = 1
  )
  pair <- cbind(pmin(edges$from, edges$to), pmax(edges$from, edges$to))
  met <- sent[!duplicated(pair), ]
  met <- rbind(met, setNames(met[c(1, 3, 2, 4)], names(met)))
  met <- met[order(met$time), ]
  scored <- sent[duplicated(edges$to), ]
  people <- defineNodes(data.frame(label = label(seq_len(max(edges[1:2])))))
  net <- defineNetwork(nodes = people)
  net <- linkEvents(net, sent, nodes = people)
  both <- defineNetwork(nodes = people)
  both <- linkEvents(both, met, nodes = people)
  choices <- defineDependentEvents(scored, people, defaultNetwork = net)
  log_degree <- function(k) log(pmax(k, 1))
  is_linked <- function(k) 1 * (k > 0)
  time <- system.time(fit <- estimate(
    choices ~ indeg(net, weighted = TRUE, transformFun = log_degree) +
      inertia(net) + recip(net) + trans(both, transformFun = log1p) +
      indeg(net, transformFun = is_linked),
    model = "DyNAM", subModel = "choice",
    estimationInit = list(
      engine = "default_c", fixedParameters = c(NA, NA, NA, NA, 40)
    )
  ))
  list(seconds = time[["elapsed"]], coefficients = fit$parameters[1:4])
})

against_goldfish <- function(n = 20000) {
  history <- history_of("uci")
  ids <- unique(c(rbind(history$from, history$to)))
  edges <- data.frame(
    from = match(history$from[1:n], ids), to = match(history$to[1:n], ids),
    time = as.double(1:n)
  )
  formula <- ~ degree + repeated + reciprocal + closure
  ours <- race(list(function() pa_model(edges, formula)))
  path <- tempfile()
  saveRDS(edges, path)
  theirs <- in_new_process(bquote({
    edges <- readRDS(.(path))
    .(goldfish_choice)
  }))
  gap <- max(abs(coef(pa_model(edges, formula)) - theirs$coefficients))
  measured(
    paste("20,000 messages, pair terms:", c(
      "pa_model()", "goldfish", "speed-up", "largest gap in a coefficient"
    )),
    c(ours, theirs$seconds / c(1, ours), gap), c("s", "s", "times", "")
  )
}

cost_of <- function(history, formula) {
  path <- tempfile()
  on.exit(unlink(path))
  saveRDS(history, path, compress = FALSE)
  in_new_process(bquote({
    history <- readRDS(.(path))
    time <- seconds(function() pa_model(history, .(formula)))
    c(time, megabytes_so_far())
  }))
}

scaling <- function() {
  costs <- vapply(c(1e6, 1e7), function(edges) {
    ageing <- function(age) (age + 10)^-0.5
    cost_of(pa_generate(edges / 10, 10, ageing = ageing), ~ degree + age)
  }, c(0, 0))
  hubs <- sg_network(1.1e6, 1 / 11, kernel_power(1.1))
  formula <- ~ degree + repeated + reciprocal + closure
  measured(
    c(
      paste("Degree and age:", c(
        "1e6 edges", "1e7 edges", "time an edge, 1e7 against 1e6",
        "memory at 1e7 edges"
      )),
      paste("Pair terms, 1e6 edges with large hubs:", c("time", "memory"))
    ),
    c(
      costs[1, ], costs[1, 2] / costs[1, 1] / 10, costs[2, 2],
      cost_of(hubs, formula)
    ),
    c("s", "s", "times", "MB", "s", "MB")
  )
}

write_result(
  rbind(
    if (has_peer("survival")) against_cox(),
    if (has_peer("goldfish")) against_goldfish(), scaling()
  ),
  "models-speed"
)

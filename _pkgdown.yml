template:
  bootstrap: 5

articles:
  - title: Manual
    navbar: ~
    contents:
      - prefattach
      - questions
      - models
      - data
      - databases
      - methods
      - validation
      - pafit
      - glossary

reference:
  - title: Estimate
    contents: [pa_estimate, pa_compare]
  - title: Ask whether degree is the reason
    contents: [pa_explain, pa_model, pa_model_methods, plot.pa_model]
  - title: Bring a network
    contents:
      [pa_snapshot, pa_history, pa_records, pa_growth, network_files, dynamic_networks, pa_example]
  - title: Choose a method yourself
    contents:
      [pa_oneshot, pa_likelihood, pa_temporal, pa_fitness, pa_baseline, pa_tail]
  - title: Read a fit
    contents:
      - pa_fit
      - summary.pa_fit
      - pa_methods
      - pa_nodes
      - plot.pa_fit
      - plot.pa_fitness
      - autoplot.pa_fit
      - tidy.pa_fit
  - title: Question a fit
    contents: [pa_check, pa_sensitivity, pa_cautions]
  - title: Simulate
    contents: [pa_generate, sg_snapshot, kernels]
  - title: Coming from PAFit
    contents: [PAFit_oneshot, plot.PAFit_oneshot]

template:
  bootstrap: 5

articles:
  - title: Manual
    navbar: ~
    contents: [prefattach, data, methods, validation, pafit]

reference:
  - title: Bring a network
    contents: [pa_snapshot, pa_history, pa_growth, network_files, pa_example]
  - title: Estimate
    contents: [pa_oneshot, pa_likelihood, pa_temporal, pa_baseline, PAFit_oneshot]
  - title: Read a fit
    contents:
      - pa_fit
      - summary.pa_fit
      - plot.pa_fit
      - autoplot.pa_fit
      - tidy.pa_fit
  - title: Question a fit
    contents: [pa_check, pa_sensitivity, pa_compare, pa_cautions]
  - title: Simulate
    contents: [sg_snapshot, kernels]

core_sources += files(
  'sw-blends.c',
  'sw-carriers.c',
  'sw-face-account.c',
  'sw-face-graph.c',
  'sw-graph-order.c',
  'sw-graph-queries.c',
  'sw-section.c',
  'sw-sight.c',
  'sw-stock-axes.c',
  'sw-turned-faces.c',
)

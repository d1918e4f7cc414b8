core_sources += files(
  'sw-pattern-chance.c',
  'sw-pattern-circles.c',
  'sw-pattern-grids.c',
  'sw-pattern-search.c',
  'sw-patterns.c',
  'sw-point-tree.c',
  'sw-threads.c',
)

core_tests += [
  'draw/drawing',
  'draw/flat-pattern',
  'draw/half-section',
  'draw/palette',
  'draw/pictures',
]

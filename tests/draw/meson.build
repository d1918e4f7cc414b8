core_tests += [
  'draw/drawing',
  'draw/half-section',
  'draw/palette',
  'draw/pictures',
]

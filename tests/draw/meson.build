core_tests += [
  'draw/drawing',
  'draw/palette',
  'draw/pictures',
]

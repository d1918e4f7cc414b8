core_tests += [
  'draw/palette',
  'draw/pictures',
]

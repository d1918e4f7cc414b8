core_tests += [
  'base/arena',
]

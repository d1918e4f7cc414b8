core_tests += [
  'base/arena',
  'base/number',
  'base/text',
]

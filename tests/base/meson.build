core_tests += [
  'base/arena',
  'base/number',
  'base/sort',
  'base/text',
]

core_tests += [
  'plan/findings',
  'plan/parts',
  'plan/planning',
  'plan/tools',
]

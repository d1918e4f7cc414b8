core_tests += [
  'plan/findings',
  'plan/parts',
  'plan/planning',
  'plan/sheet',
  'plan/tools',
]

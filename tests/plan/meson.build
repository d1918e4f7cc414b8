core_tests += [
  'plan/findings',
  'plan/lathe',
  'plan/parts',
  'plan/planning',
  'plan/sheet',
  'plan/tolerances',
  'plan/tools',
]

core_tests += [
  'find/cleaning',
  'find/faces',
  'find/interactions',
  'find/invariance',
  'find/process',
  'find/protrusions',
  'find/sheet',
  'find/turning',
  'find/views-features',
  'find/views-sheets',
  'find/wire-faces',
  'find/wires',
]

core_sources += files(
  'sw-find-wires.c',
  'sw-wire-choose.c',
  'sw-wire-doubts.c',
  'sw-wire-gaps.c',
  'sw-wire-loops.c',
  'sw-wire-mitres.c',
  'sw-wire-net.c',
  'sw-wire-parts.c',
  'sw-wire-rings.c',
  'sw-wire-shells.c',
  'sw-wire-surfaces.c',
  'sw-wire-trace.c',
)

core_sources += files(
  'sw-note-sizes.c',
  'sw-note-specs.c',
  'sw-note-threads.c',
  'sw-note.c',
  'sw-sheet-note.c',
  'sw-thread-table.c',
  'sw-title-note.c',
  'sw-tokens.c',
)

core_sources += files(
  'sw-note.c',
  'sw-note-sizes.c',
  'sw-note-threads.c',
  'sw-sheet-note.c',
  'sw-thread-table.c',
  'sw-tokens.c',
)

# Every build has a current template here. po/update copies it into the sources, for translators.
template = custom_target(
  'template',
  output: ['swarf.pot', 'POTFILES'],
  command: [find_program('extract'), '@OUTDIR@'],
  depend_files: [core_sources, cli_sources, app_sources, schema],
  depends: app_resources,
  build_by_default: true,
)

i18n.gettext('swarf', preset: 'glib')

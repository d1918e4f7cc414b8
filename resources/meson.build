app_resources = gnome.compile_resources(
  'sw-resources',
  'swarf.gresource.xml',
  source_dir: ['.', '..'],
  c_name: 'sw_app',
  extra_args: ['--manual-register'],
)
app_resources_folder = include_directories('.')

# Compiled here too, for a program that is run from the build folder.
schema = files(app_id + '.gschema.xml')
app_schemas = gnome.compile_schemas(depend_files: schema)
install_data(schema, install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')

icon_folder = get_option('datadir') / 'icons' / 'hicolor'
install_data(f'icons/scalable/apps/@app_id@.svg', install_dir: icon_folder / 'scalable' / 'apps')
install_data(f'icons/symbolic/apps/@app_id@-symbolic.svg', install_dir: icon_folder / 'symbolic' / 'apps')

gnome.post_install(glib_compile_schemas: true)

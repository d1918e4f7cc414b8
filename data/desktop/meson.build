desktop_file = files(f'@app_id@.desktop')
install_data(desktop_file, install_dir: get_option('datadir') / 'applications')

install_data(
  f'@app_id@.mime.xml',
  rename: f'@app_id@.xml',
  install_dir: get_option('datadir') / 'mime' / 'packages',
)

metainfo_file = configure_file(
  input: f'@app_id@.metainfo.xml.in',
  output: '@BASENAME@',
  configuration: {'VERSION': meson.project_version()},
  install_dir: get_option('datadir') / 'metainfo',
)

meson.add_install_script('../../build-aux/refresh-desktop', get_option('datadir'))

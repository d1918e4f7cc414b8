core_resources = gnome.compile_resources('sw-data', 'swarf-data.gresource.xml', c_name: 'sw_data')

subdir('desktop')
subdir('samples')

install_data('swarf-report.schema.json', 'tools.csv', install_dir: get_option('datadir') / 'swarf')
install_data('completion/swarf-cli', install_dir: get_option('datadir') / 'bash-completion' / 'completions')
install_man('manual/swarf.1', 'manual/swarf-cli.1')

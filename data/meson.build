core_resources = gnome.compile_resources('sw-data', 'swarf-data.gresource.xml', c_name: 'sw_data')

subdir('desktop')
subdir('samples')

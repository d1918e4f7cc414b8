core_tests += ['attach/drawings']

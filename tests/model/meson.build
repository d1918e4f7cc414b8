core_tests += ['model/fits']

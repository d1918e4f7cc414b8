foreach topic : ['calls', 'folders', 'processes', 'reports']
  test(
    topic,
    find_program(f'test-@topic@.py'),
    args: swarf_cli,
    suite: 'cli',
    env: test_environment,
    timeout: 600,
  )
endforeach

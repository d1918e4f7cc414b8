test('rooms', find_program('test-rooms.py'), suite: 'project')

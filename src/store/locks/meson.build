uses = ['maven/settings', 'store/folder']
sources = files(
  'lock_options.cpp',
  'maven_locks.cpp',
  'repository_lock.cpp',
  'running_build_finder.cpp',
  'wait_policy.cpp',
)

os_sources = files(
  'archive.cpp',
  'descriptor.cpp',
  'directory.cpp',
  'directory_changes.cpp',
  'file.cpp',
  'file_lock.cpp',
  'host.cpp',
  'process.cpp',
  'redis.cpp',
  'terminal.cpp',
)
os_needs = [base_layer, minizip, hiredis]
os_layer = declare_dependency(
  link_with: static_library('os', os_sources, dependencies: os_needs, include_directories: source_root),
  dependencies: os_needs,
  include_directories: source_root,
)

resolver_sources = files(
  'access.cpp',
  'answer.cpp',
  'files.cpp',
  'filter_rules.cpp',
  'filters.cpp',
  'fixes.cpp',
  'local_manager.cpp',
  'metadata_sources.cpp',
  'outcome.cpp',
  'resolver.cpp',
  'session.cpp',
  'traps.cpp',
  'update_check.cpp',
  'versions.cpp',
)
resolver_needs = [config_layer]
resolver_layer = declare_dependency(
  link_with: static_library('resolver', resolver_sources, dependencies: resolver_needs, include_directories: source_root),
  dependencies: resolver_needs,
  include_directories: source_root,
)

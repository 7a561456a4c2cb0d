health_sources = files(
  'check.cpp',
  'content.cpp',
  'finding.cpp',
  'forget.cpp',
  'inspect.cpp',
  'records.cpp',
  'snapshots.cpp',
  'survey.cpp',
)
health_needs = [change_layer]
health_layer = declare_dependency(
  link_with: static_library('health', health_sources, dependencies: health_needs, include_directories: source_root),
  dependencies: health_needs,
  include_directories: source_root,
)

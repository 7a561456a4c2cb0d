health_sources = files(
  'forget.cpp',
)
health_needs = [change_layer]
health_layer = declare_dependency(
  link_with: static_library('health', health_sources, dependencies: health_needs, include_directories: source_root),
  dependencies: health_needs,
  include_directories: source_root,
)

project_sources = files(
  'model.cpp',
)
project_needs = [resolver_layer]
project_layer = declare_dependency(
  link_with: static_library('project', project_sources, dependencies: project_needs, include_directories: source_root),
  dependencies: project_needs,
  include_directories: source_root,
)

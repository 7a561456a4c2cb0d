config_sources = files(
  'activation.cpp',
  'condition.cpp',
  'configuration.cpp',
  'installation.cpp',
  'launch.cpp',
  'lineage.cpp',
  'local_options.cpp',
  'maven_flags.cpp',
  'patterns.cpp',
  'pom.cpp',
  'profile.cpp',
  'properties_files.cpp',
  'property_set.cpp',
  'release.cpp',
  'remote_repository.cpp',
  'repositories.cpp',
  'routing.cpp',
  'settings.cpp',
  'shell.cpp',
  'summary.cpp',
  'update_policy.cpp',
)
config_needs = [maven_layer]
config_layer = declare_dependency(
  link_with: static_library('config', config_sources, dependencies: config_needs, include_directories: source_root),
  dependencies: config_needs,
  include_directories: source_root,
)

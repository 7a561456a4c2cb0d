uses = ['maven/resolver']
sources = files(
  'activation.cpp',
  'build_plugins.cpp',
  'condition.cpp',
  'dependency_management.cpp',
  'java_patterns.cpp',
  'model.cpp',
  'model_builder.cpp',
  'model_resolver.cpp',
  'plugin_configuration.cpp',
  'pom.cpp',
  'pom_cache.cpp',
  'project_loader.cpp',
  'repository_lists.cpp',
  'validation.cpp',
)

uses = ['maven/plugins']
sources = files(
  'build.cpp',
  'execution_plan.cpp',
  'extensions.cpp',
  'lifecycle.cpp',
  'plugin_loader.cpp',
  'plugin_resolvers.cpp',
  'reactor.cpp',
)

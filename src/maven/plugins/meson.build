uses = ['maven/graph']
sources = files(
  'runtime_dependencies.cpp',
  'test_providers.cpp',
)

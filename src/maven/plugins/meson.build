uses = ['maven/graph']
libraries = []
sources = files(
  'runtime_dependencies.cpp',
  'test_providers.cpp',
)

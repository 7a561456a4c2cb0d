uses = ['maven/model']
sources = files(
  'collector.cpp',
  'conflict_id_sorter.cpp',
  'conflict_resolver.cpp',
  'descriptor_reader.cpp',
  'graph.cpp',
  'resolution_recorder.cpp',
  'subtree_pruner.cpp',
)

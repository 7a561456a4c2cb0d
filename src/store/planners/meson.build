uses = ['store/change']
sources = files(
  'branches.cpp',
  'eviction.cpp',
  'repository_names.cpp',
  'transfer.cpp',
)

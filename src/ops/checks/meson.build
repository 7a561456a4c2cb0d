uses = ['store/change']
sources = files(
  'bookkeeping.cpp',
  'comparisons.cpp',
  'content.cpp',
  'inspect.cpp',
  'snapshots.cpp',
)

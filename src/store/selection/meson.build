uses = ['store/index']
sources = files(
  'selection.cpp',
)

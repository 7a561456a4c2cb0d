uses = ['maven/model', 'store/folder']
libraries = [sqlite]
sources = files(
  'catalog.cpp',
  'index.cpp',
  'locate.cpp',
  'scan.cpp',
  'sqlite.cpp',
)

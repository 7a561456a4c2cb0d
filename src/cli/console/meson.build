uses = ['os']
libraries = [json]
sources = files(
  'console.cpp',
  'json.cpp',
  'table.cpp',
)

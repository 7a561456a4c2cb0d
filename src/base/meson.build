uses = []
libraries = [crypto, fmt, threads, utf8proc]
sources = files(
  'digest.cpp',
  'display.cpp',
  'encoding.cpp',
  'parallel_for.cpp',
  'quantity.cpp',
  'repo_path.cpp',
  'spelling.cpp',
  'text.cpp',
  'time.cpp',
)

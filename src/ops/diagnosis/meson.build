uses = ['ops/log', 'ops/checks']
sources = files(
  'advice.cpp',
  'artifact_failures.cpp',
  'context.cpp',
  'diagnosis.cpp',
  'file_failures.cpp',
  'rules.cpp',
  'typos.cpp',
)

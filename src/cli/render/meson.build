uses = ['cli/context']
libraries = []
sources = files(
  'answer.cpp',
  'fix.cpp',
  'issue.cpp',
  'plan.cpp',
)

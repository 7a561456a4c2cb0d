uses = ['cli/context']
sources = files(
  'answer.cpp',
  'fix.cpp',
  'issue.cpp',
  'plan.cpp',
)

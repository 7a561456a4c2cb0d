log_sources = files(
  'log/coordinates.cpp',
  'log/decoration.cpp',
  'log/lines.cpp',
  'log/log.cpp',
  'log/messages.cpp',
  'log/obstacle.cpp',
  'log/paths.cpp',
  'log/pattern.cpp',
  'log/wordings.cpp',
)
health_sources = log_sources + files(
  'advice.cpp',
  'check.cpp',
  'content.cpp',
  'diagnosis.cpp',
  'finding.cpp',
  'forget.cpp',
  'inquiry.cpp',
  'inspect.cpp',
  'judge_files.cpp',
  'judge_subject.cpp',
  'mend.cpp',
  'pasted.cpp',
  'problem.cpp',
  'records.cpp',
  'rules.cpp',
  'rules_of_copies.cpp',
  'rules_of_transfers.cpp',
  'snapshots.cpp',
  'spelling.cpp',
  'survey.cpp',
)
health_needs = [change_layer]
health_layer = declare_dependency(
  link_with: static_library('health', health_sources, dependencies: health_needs, include_directories: source_root),
  dependencies: health_needs,
  include_directories: source_root,
)

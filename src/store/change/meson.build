uses = ['store/selection', 'store/locks']
sources = files(
  'affected_folders.cpp',
  'executor.cpp',
  'folder_executor.cpp',
  'folder_plan.cpp',
  'journal.cpp',
  'metadata_undo.cpp',
  'plan.cpp',
  'plan_builder.cpp',
  'tracking_file_undo.cpp',
  'trash.cpp',
  'trash_contents.cpp',
  'undo_planner.cpp',
  'undo_state.cpp',
)

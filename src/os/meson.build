uses = ['base']
libraries = [minizip, hiredis]
sources = files(
  'archive.cpp',
  'charset.cpp',
  'linux/process.cpp',
  'posix/directory.cpp',
  'posix/file.cpp',
  'posix/file_lock.cpp',
  'posix/host.cpp',
  'posix/iconv.cpp',
  'posix/native_path.cpp',
  'posix/run_program.cpp',
  'posix/shell.cpp',
  'posix/terminal.cpp',
  'posix/time_zone.cpp',
  'redis.cpp',
)

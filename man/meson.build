scdoc = find_program('scdoc', required: get_option('man'))
if scdoc.found()
  foreach page : [
    'm2doctor.1',
    'm2doctor-check.1',
    'm2doctor-diagnose.1',
    'm2doctor-evict.1',
    'm2doctor-explain.1',
    'm2doctor-forget.1',
    'm2doctor-list.1',
    'm2doctor-migrate.1',
    'm2doctor-prune.1',
    'm2doctor-query.1',
    'm2doctor-relabel.1',
    'm2doctor-repair.1',
    'm2doctor-repos.1',
    'm2doctor-resolve.1',
    'm2doctor-scan.1',
    'm2doctor-status.1',
    'm2doctor-trash.1',
    'm2doctor-undo.1',
    'm2doctor-decisions.7',
    'm2doctor-glossary.7',
    'm2doctor-limits.7',
    'm2doctor-locks.7',
    'm2doctor-safety.7',
    'm2doctor-speed.7',
  ]
    custom_target(
      page,
      input: page + '.scd',
      output: page,
      command: scdoc,
      feed: true,
      capture: true,
      install: true,
      install_dir: get_option('mandir') / 'man' + page.split('.')[1],
    )
  endforeach
endif

m2doctor-relabel(1)

# NAME

m2doctor-relabel - make Maven accept the downloads of one repository id under another id

# SYNOPSIS

*m2doctor relabel* _OLD_ _NEW_ [_SELECTION_] [*--drop-old*] [*--yes*|*--dry-run*] [*--no-trash*]

# DESCRIPTION

Maven uses a downloaded file only in builds that have the repository id that it
came from. *relabel* records that the files from _OLD_ also came from _NEW_, so
that Maven uses them without a new download.

Use it when one server has several ids, after you rename a mirror, or after you
copy a repository to an offline machine.

# EXAMPLES

The mirror *nexus* is now called *corp*, and offline builds fail:

```
$ m2doctor explain -o com.example:logging:1.2
com.example:logging:jar:1.2: Maven will fail, because it is offline and the local copy came from another repository
...
$ m2doctor relabel nexus corp --yes
Record 2 files (250 KiB) from nexus as downloaded from corp
  they are the same repository: 2 of the 4 files from nexus came from both ids

Relabelled 2 files (250 KiB), as change 1. It is kept for 7 days.
  to undo it  m2doctor undo 1
$ m2doctor explain -o com.example:logging:1.2
com.example:logging:jar:1.2: Maven will use the local copy
...
```

To make the files that Maven 3.10 downloaded usable by other Maven versions,
give the same id twice, as in *m2doctor relabel central central*.

# OPTIONS

*--drop-old*
	Also remove the entries, metadata and folders of _OLD_.

*--no-trash*
	Keep nothing in the trash. The change cannot be undone.

# WHAT IT CHANGES

Each file from _OLD_ gets an entry for _NEW_ in _\_remote.repositories_. The
entry has the plain id, which all Maven versions can read. If Maven is
configured to require a hash of the URL in the id, that form is added too. So
run *relabel* with the settings that declare _NEW_.

The metadata from _OLD_ is copied, with the time of its last check. Cached
failures are not copied, so Maven tries _NEW_ once for anything that _OLD_ did
not have. Anything that _NEW_ already has is left as it is.

If the layout has a folder for each repository, the files are hard-linked into
the folder of _NEW_. The split layout can also have folders named *releases* and
*snapshots* (*splitRemote*). If _OLD_ has one of these names, *relabel* uses the
split settings to find the right folder. Without those settings, it decides from
the neighbouring folders.

A release that was installed, or that replaced a download, never gets a new
entry. See *m2doctor-safety*(7).

# LIMITS

Maven checks the id for a reason: two repositories can have different files
under the same name. The plan warns about this, unless _NEW_ is the mirror of
_OLD_, or *m2doctor-repos*(1) has evidence that both are the same repository.

# JSON

```
$ m2doctor relabel nexus corp --yes --json
{
  "applied": true,
  "change": 1,
  "relabelled_files": 2,
  "relabelled_metadata_files": 0,
  "evidence": "2 of the 4 files from nexus came from both ids"
}
```

*evidence* says why the two ids seem to be the same repository, or is null. The
other fields are those of *m2doctor-evict*(1).

# SEE ALSO

*m2doctor*(1), *m2doctor-decisions*(7), *m2doctor-undo*(1)

m2doctor-evict(1)

# NAME

m2doctor-evict - remove artifacts by coordinate, origin or split prefix

# SYNOPSIS

*m2doctor evict* _SELECTION_ [*--yes*|*--dry-run*] [*--no-trash*]

# DESCRIPTION

Removes the selected versions, and updates Maven's metadata to match. It shows
its plan and asks you to confirm. The files go to the trash, and
*m2doctor-undo*(1) restores them.

*m2doctor*(1) describes _SELECTION_, which must not be empty, and the flags
*--yes* and *--dry-run*.

# EXAMPLES

Remove everything that one branch installed:

```
$ m2doctor evict --prefix shop/fix/cart --yes
Remove 10 files, 531 KiB from ~/.m2/repository
  120 KiB  shop/fix/cart  org.acme:cart:2.0-SNAPSHOT
  410 KiB  shop/fix/cart  org.acme:shop:2.0-SNAPSHOT

Moved 10 files, 531 KiB to the trash, as change 1. It is kept for 7 days.
  to undo it             m2doctor undo 1
  to free the space now  m2doctor trash --empty 1
```

Preview the removal of everything that came from one repository id:

```
$ m2doctor evict --from nexus --dry-run
Remove 3 files, 250 KiB from ~/.m2/repository
  250 KiB  com.example:logging:1.2
      0 B  org.acme:gadget:3.1      2 files kept, only this origin is removed
Also update 1 metadata or tracking file.

Dry run: nothing was changed.
```

# OPTIONS

*--no-trash*
	Delete the files permanently. This frees the space at once, and cannot be
	undone. What is already in the trash stays there. It works on a full disk,
	unless it has to rewrite a file that has another hard link.

# WHAT IS REMOVED

Only Maven's files are removed (see *m2doctor-scan*(1)), and symbolic links are
never followed. A file's checksum, signature and _.lastUpdated_ files are
removed with it, and so are its entries in _\_remote.repositories_. Tracking
files and folders that become empty are removed too.

The removed versions are taken out of _maven-metadata-local.xml_. If its
*<release>* was one of them, the last remaining release takes its place.
Downloaded metadata is never edited. An artifact's _maven-metadata-ID.xml_ is
removed only if you select the whole artifact. A rewritten file keeps its
modification time, because Maven reads that time.

*--installed* and *--cached* can select part of a folder. For example, if you
remove an installed snapshot, Maven goes back to the downloaded build beside it.
With *--from*, a file that also came from another id is kept, and only loses the
entry for the selected id.

A release that was installed or copied in by hand cannot be downloaded again.
The plan warns about it, and it never expires from the trash. If such a file
replaced a download, *--cached* and *--from* remove it only when a pattern names
its exact version. See *m2doctor-safety*(7).

# IF SOMETHING GOES WRONG

Each file is checked before the change starts, and again just before it is
moved. If a file has changed or cannot be moved, the whole change is undone and
*evict* exits with 3. With *--no-trash*, the files that were already deleted
cannot be restored; run the same command again to remove the rest.

If a folder cannot be read and the selection could match something in it,
*evict* stops.

When a whole folder of 200 files or more is removed, it is moved to the trash in
one step and checked again there. If a build wrote to it in the meantime, it is
moved back.

A prefix that is on another file system than the repository's root cannot be
moved to the trash.

*m2doctor-locks*(7) describes what happens when a build is running.

# JSON

```
$ m2doctor evict org.acme:widget:1.2 --yes --json
{
  "applied": true,
  "change": 1,
  "files": 3,
  "bytes": 286926,
  "bytes_freed": 286926,
  "versions": [{
    "coordinate": "org.acme:widget:1.2",
    "prefix": "",
    "files": 3,
    "bytes": 286926,
    "only_copy": false,
    "reason": null
  }],
  "edits": [{
    "action": "remove",
    "path": "/home/dev/.m2/repository/org/acme/widget/1.2/widget-1.2.jar"
  }],
  "spared": [],
  "not_downloads": []
}
```

*change*
	The id to give to *undo*, or null.

*files*, *bytes*, *bytes_freed*
	What is removed. *bytes_freed* leaves out files that have another hard link.

*versions*
	*only_copy* is true for a release that cannot be downloaded again. *reason*
	says why *prune* chose the version.

*edits*
	One item for each file. *action* is *remove*, *rewrite* or *create*.

*spared*
	The paths of files that are kept because they are not Maven's.

*not_downloads*
	The *path* and *reason* of each file that is kept because it replaced a
	download. *m2doctor-safety*(7) lists the reasons.

*hints*
	Suggestions for a selection that matches nothing. This field exists only
	when the plan is empty.

# SEE ALSO

*m2doctor*(1), *m2doctor-prune*(1), *m2doctor-trash*(1)

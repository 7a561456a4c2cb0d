m2doctor-trash(1)

# NAME

m2doctor-trash - list the changes that can be undone, or empty the trash

# SYNOPSIS

*m2doctor trash* [_ID_] [*--empty* [*--yes*|*--dry-run*]]

# DESCRIPTION

Lists the changes that *m2doctor-undo*(1) can undo. With _ID_, it lists the
versions that this change removed; you can restore each of them separately.

The size of a change leaves out files that have another hard link, because
deleting them frees no space.

# EXAMPLES

See what a change removed, then free the space:

```
$ m2doctor evict --prefix shop/fix/cart --yes
...
$ m2doctor trash 1
ID  WHEN         FILES     SIZE  EXPIRES           CHANGE
 1  today 12:15     10  531 KiB  2026-12-31 12:15  evict --prefix shop/fix/cart

   SIZE  ORIGIN     PREFIX         VERSION
120 KiB  installed  shop/fix/cart  org.acme:cart:2.0-SNAPSHOT
410 KiB  installed  shop/fix/cart  org.acme:shop:2.0-SNAPSHOT

  to undo it              m2doctor undo 1
  to restore one version  m2doctor undo 1 org.acme:cart:2.0-SNAPSHOT
$ m2doctor trash --empty 1 --yes
...
Freed 10 files, 531 KiB.
```

# OPTIONS

*--empty*
	Permanently delete the whole trash, or the change _ID_. This includes
	releases that cannot be downloaded again.

	It asks you to confirm first. If another m2doctor process alters one of the
	listed changes in the meantime, nothing is deleted. An interrupted change is
	undone first. If that fails, the change is deleted only if you give its
	_ID_.

# WHEN THE TRASH EXPIRES

Files stay in the trash for seven days. After that, the next change that uses
the trash deletes them. These files never expire, although the rest of their
change does:

- A release that cannot be downloaded again (see *m2doctor-safety*(7)). If the
  change only moved the release, and the repository still has the same content
  at the new path, the copy in the trash does expire.
- A file that the change's journal does not list.

# JSON

```
$ m2doctor evict org.acme:widget:1.2 --yes
...
$ m2doctor trash 1 --json
{
  "changes": [{
    "id": 1,
    "state": "applied",
    "time": "2026-12-24T20:53:11Z",
    "command": "evict org.acme:widget:1.2",
    "files": 3,
    "bytes": 286926,
    "only_copies": 0,
    "expires": "2026-12-31T20:53:11Z",
    "path": "/home/dev/.m2/repository/.m2doctor/changes/1/files",
    "versions": [{
      "coordinate": "org.acme:widget:1.2",
      "prefix": "",
      "installed": false,
      "origins": ["corp"],
      "files": 3,
      "bytes": 286926,
      "only_copy": false
    }]
  }],
  "files": 3,
  "bytes": 286926
}
```

*state*
	*pending*, *applied*, *undoing* or *undone*.

*only_copies*, *only_copy*
	How many of the change's files cannot be downloaded again, and whether a
	version has such a file.

*expires*
	When the change expires, or null.

*versions*
	Present if you give an _ID_.

With *--empty*, the answer also has *applied*.

# SEE ALSO

*m2doctor*(1), *m2doctor-undo*(1)

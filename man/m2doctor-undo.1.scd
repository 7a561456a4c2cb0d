m2doctor-undo(1)

# NAME

m2doctor-undo - undo a change, or part of it

# SYNOPSIS

*m2doctor undo* [_ID_ [_SELECTION_]] [*--yes*|*--dry-run*]

# DESCRIPTION

Restores the files that a change removed or rewrote, with their original content
and times, and removes the files that it created. It shows its plan and asks you
to confirm.

Without _ID_, it undoes the newest change that has not been undone yet, if there
is one. *m2doctor-trash*(1) lists the ids. Once a change has left the trash, a
new change may get the same id.

# EXAMPLES

Undo the last change:

```
$ m2doctor evict org.acme:widget:1.2 --yes
...
$ m2doctor undo --yes
Undo change 1 (today 12:15): evict org.acme:widget:1.2
  restore 3 files, 280 KiB

Restored 3 files, 280 KiB.
```

Restore only one artifact from change 1:

```
$ m2doctor evict --prefix shop/fix/cart --yes
...
$ m2doctor undo 1 org.acme:cart --yes
Undo part of change 1 (today 12:15): evict --prefix shop/fix/cart
  restore 5 files, 121 KiB: org.acme:cart:2.0-SNAPSHOT in shop/fix/cart

Restored 5 files, 121 KiB.
The rest of the change is still in the trash: m2doctor trash 1
```

# IF THE REPOSITORY HAS CHANGED SINCE

*undo* never overwrites a file that Maven wrote after the change. The old file
and its checksum files then stay in the trash until they expire. If you remove
the newer file, *undo* _ID_ restores the old one.

_\_remote.repositories_ and _maven-metadata-local.xml_ are merged, so that they
describe both the restored files and the new ones. *m2doctor-safety*(7) says
which entries are restored.

If the change moved a version, *undo* normally removes it from the new location.
It keeps the version there if Maven has replaced one of its files, or if the
original has expired from the trash.

If m2doctor crashed during a change, *undo* or the next change undoes the
interrupted change.

# RESTORING PART OF A CHANGE

_SELECTION_ (see *m2doctor*(1)) chooses among the versions in the change. Each
chosen version is restored completely: the files of its folder, their entries in
_\_remote.repositories_, its entry in _maven-metadata-local.xml_, and the other
metadata of its artifact and group. The rest of the change stays in the trash.
You can restore it later, and it expires at the same time as before.

This works only for a change that did nothing but remove, such as one by *evict*
or *prune*. For any other change, or an interrupted one, a selection is a usage
error. If a partial undo is interrupted, run the same command again.

# THE JOURNAL

Each change has a folder _.m2doctor/changes/ID/_ in the repository. Its _files/_
folder has the removed files under their original paths, so you can also restore
them with *cp*.

The journal is written before anything changes. Its file name gives the state of
the change: _journal.pending_, _journal.applied_, _journal.undoing_ or
_journal.undone_.

The format has two versions, and every later m2doctor will read both. A journal
that is corrupt or has an unknown version is refused, and its files never expire.

## Version 1

```
m2doctor-journal 1
time MILLISECONDS
command TEXT
folder PATH MODE OWNER GROUP MODIFIED ACCESSED
coordinate PATH TEXT
remove PATH SIZE only-copy|-
rewrite PATH SIZE SHA1
create PATH SIZE SHA1
link PATH SIZE SOURCE
added TEXT
end
```

- Fields are separated by one space. In text and paths, spaces, percent signs
  and bytes outside printable ASCII are written as *%XX*.
- Paths are relative to the repository. Its root is written as a dot.
- Numbers are decimal. File and folder times are nanoseconds since 1970.
- *coordinate* is the coordinate of a folder. It gives the names of Maven's
  locks.
- *only-copy* marks a release that cannot be downloaded again.
- _SHA1_ is the checksum of the new content.
- *link* creates a hard link to _SOURCE_.
- *added* is an entry or a version that was added to the file on the previous
  line.

## Version 2

Version 2 is written only if a change needs one of the lines below, which follow
a *remove* line. Its last line is *end* _COUNT_, with the number of files.

*moved* _PATH_
	The repository has the same content at this path.

*linked* _INODE_ _MODIFIED_
	The file has another hard link. The two values show whether it has been
	overwritten since.

*damaged*
	*repair* removed the file because it was corrupt. *undo* restores its
	entries in _\_remote.repositories_, even if it may not be a real download.

# JSON

```
$ m2doctor evict org.acme:widget:1.2 --yes
...
$ m2doctor undo --yes --json
{
  "applied": true,
  "change": 1,
  "files": 3,
  "bytes": 286926,
  "versions": [{"coordinate": "org.acme:widget:1.2", "prefix": ""}],
  "superseded": [],
  "altered": [],
  "expired": 0
}
```

*change*
	The id of the change, or null if there is none to undo.

*files*, *bytes*, *versions*
	What is restored.

*superseded*
	The paths at which a newer file exists. Their old files stay in the trash.

*altered*
	The paths of files that were overwritten through a hard link while they were
	in the trash.

*expired*
	The number of files that are neither in the trash nor at their old path.

*hints*
	Suggestions, if the selection matches nothing.

# SEE ALSO

*m2doctor*(1), *m2doctor-trash*(1), *m2doctor-safety*(7)

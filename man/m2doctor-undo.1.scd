m2doctor-undo(1)

# NAME

m2doctor-undo - take a change back

# SYNOPSIS

*m2doctor undo* [_ID_] [*--yes*|*--dry-run*]

# DESCRIPTION

Restores the bytes and times of what a change removed or rewrote, and takes away
what it made. Without _ID_ it takes the newest change that is not undone, and
does nothing if there is none. It asks first, as *m2doctor-evict*(1) does. The
id of a change that has left the trash may be given out again.

What Maven has written since is never overwritten. The old file then stays in
the trash, with its checksums, until that expires. Tracking files and version
lists are merged, so that they describe both the old files and the new. A file
that the change moved stays in its new place too if Maven has replaced it there,
or if the original has expired.

After a crash, *undo* or the next change takes the interrupted one back.

# THE JOURNAL

Each change has a folder _.m2doctor/changes/ID/_ in the repository. Under
_files/_ lies what it set aside, by the same paths, so *cp* can restore it too.
The journal is written first, and its name is the change's state:
_journal.pending_, _journal.applied_, _journal.undoing_ or _journal.undone_.

This is version 1, which every later release will read:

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

Fields are separated by one space. In text and paths, a space, a percent sign
and any byte outside printable ASCII are written *%XX*. Paths are relative to
the repository, whose root is a dot. Numbers are decimal, and a folder's times
are nanoseconds since 1970. _SHA1_ is that of what was written. A *link* is a
second name for _SOURCE_, and *added* is a key or version that the file on the
line before has gained. A *coordinate* is a folder's, and names Maven's locks.

A journal that is damaged, or of a later version, is refused, and its
files never expire.

# JSON

*applied*; *change*, or null; *files* and *bytes* restored; *superseded*, the
paths whose old files stay in the trash; *expired*, a count.

# SEE ALSO

*m2doctor*(1), *m2doctor-trash*(1)

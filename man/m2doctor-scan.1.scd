m2doctor-scan(1)

# NAME

m2doctor-scan - update the index

# SYNOPSIS

*m2doctor scan*

# DESCRIPTION

Updates m2doctor's index of the repository, and prints the number and size of
the files. You rarely need it, because every command that uses the index updates
it first. It is useful before commands that you run with *--no-refresh*.

# EXAMPLES

Scan once, then use the index without scanning again:

```
$ m2doctor scan
46 files, 4.6 MiB in ~/.m2/repository (17 folders read)
$ m2doctor list --no-refresh org.acme:gadget
   SIZE  AGE  ORIGIN        VERSION
900 KiB  new  corp + nexus  org.acme:gadget:3.1
1 version, 900 KiB in total
```

# HOW IT SCANS

A scan compares the size and times of every regular file with the index, and
rereads only the folders in which something has changed. It does not follow
symbolic links. Where the system allows it, it leaves access times unchanged.

If two scans start at the same time, one waits for the other. A scan that is
killed leaves the index as it was. An index that is corrupt, or that another
version of m2doctor wrote, is rebuilt.

If a file cannot be read or exceeds a limit in *m2doctor-limits*(7), the scan
prints a warning and continues. It does the same for a folder that is nested too
deeply.

The scan uses one thread for each core, at least 2 and at most 16. On a network
file system it uses 32, because the threads spend most of their time waiting.
*--threads* sets another number.

# HOW IT FINDS PREFIXES

The scan finds the prefixes of the split layout by itself. They may have any
name and depth, and may be mixed with the flat layout.

A metadata file contains its groupId, so the part of its path before the group
is the prefix. If there is no metadata, the scan reads one POM for each
organisation. If there is no POM either, it infers the prefix from the prefixes
that it has already found, the configuration, Maven's default names, and the ids
in _\_remote.repositories_.

# FILES THAT ARE NOT MAVEN'S

A file is Maven's if its name matches the artifact and version in its path, or
if it is one of Maven's bookkeeping files. m2doctor counts the following files,
but never changes them:

- Files with any other name.
- Backups such as _a-1.0.jar.old_, unless _\_remote.repositories_ lists them.
- Anything under a group folder that has a dot in its name, such as
  _sms.bkp2022_.
- Hidden folders, Tycho's _p2_ folder, and Tycho's files in _.meta_.

# JSON

```
$ m2doctor scan --json
{
  "repository": "/home/dev/.m2/repository",
  "index": "/home/dev/.cache/m2doctor/97e3fd0b9dc9ff4a.sqlite",
  "files": 46,
  "bytes": 4867999,
  "folders_read": 17,
  "problems": []
}
```

*index*
	The index file, or null if it could not be saved.

*files*, *bytes*
	All regular files outside _.m2doctor/_.

*problems*
	What could not be read. Each has a *message*, *path*, *line*, *cause* and
	*fix*. All but the message can be null.

# SEE ALSO

*m2doctor*(1), *m2doctor-query*(1)

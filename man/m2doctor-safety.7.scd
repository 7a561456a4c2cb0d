m2doctor-safety(7)

# NAME

m2doctor-safety - how m2doctor protects files that cannot be downloaded again

# DESCRIPTION

Some releases in a local repository cannot be downloaded again: for example, a
vendor's jar that you installed, or a patched jar that you copied over a
download. m2doctor protects these releases:

- No policy of *prune* removes a version that contains one.
- They never expire from the trash.
- Only *evict --no-trash* and *trash --empty* delete them permanently.

JSON output marks them with *only_copy*. Installed snapshots are not protected,
because you can build them again.

# WHICH RELEASES ARE PROTECTED

A release is protected if _\_remote.repositories_ says that it was installed, or
has no entry for it.

An entry with a repository id does not prove that the file is a download, since
the entry stays when someone deletes or overwrites the file. So m2doctor looks
for these signs that the download was replaced:

*listed-as-installed*
	The artifact's _maven-metadata-local.xml_ lists the version, or cannot be
	read.

*newer-than-download*
	The file was modified later than _\_remote.repositories_ or its own checksum
	file. Or it has no checksum file, and is newer than another file from the
	same repository that has one.

*replaced-after-download*
	The file has an old modification time, as after *mv* or *cp -p*, but its
	change time (ctime) is later than that of its checksum file. If it has no
	checksum file although its neighbours do, the change time of
	_\_remote.repositories_ is used instead.

m2doctor reads the file only if it sees one of these signs. If the file matches
the checksum that was downloaded with it, it is a real download. If it does not
match, has no checksum file, or cannot be read, it is protected, and the plan
says why.

*list* and the SQL views still show the origin that Maven recorded, because that
is what Maven uses.

# ENTRIES IN \_REMOTE.REPOSITORIES

*undo*, *migrate* and *relabel* never record a protected release as downloaded.
They remove an entry that an earlier file of the same name left behind, and the
entries of a file that replaced a download. A file that has no entry is still
usable in every build.

A change may remove the evidence that a download was replaced: its checksum
file, or its version in _maven-metadata-local.xml_. The change then removes the
entries of that file too, so that it stays protected.

In two cases, *undo* restores the entries that a file had:

- The file was installed over a download, and is still recorded as installed.
- It is a corrupt download that *repair* removed, and _\_remote.repositories_
  has not changed since.

# LINKS

A file that has another hard link can change at any time. Such files are common:
Maven 3.10 installs hard links to the project's own files, and CI caches are
often copied with *cp -al*. Maven 3.8 overwrites a file in place when it
installs, which changes every link to it. Therefore:

- m2doctor never writes into such a file. It writes a new file and renames it.
- A protected release that has another hard link is copied into the trash, not
  moved. On a full disk, it is moved.
- If any other file is overwritten while it is in the trash, *undo* restores it
  without an entry in _\_remote.repositories_. If *migrate* had moved that file,
  it stays only in its new location.

A change never moves or removes a symbolic link, and never writes through one. A
version that is a symbolic link stays listed in _maven-metadata-local.xml_.

# CHECKS AFTER YOU CONFIRM

Files can change while you read a plan. So before m2doctor changes anything, it
takes its lock and checks every file that the plan changes or relies on.

When it moves a file, it removes the original only if the new location has the
same content at that moment. The exception is a large folder that is moved to
the trash in one step.

*undo* and *trash --empty* check that the change is still the one that they
showed you.

# LIMITS

m2doctor cannot recognise a replaced download if nothing on disk shows it. That
happens if the version is not listed as installed, and one of these is true:

- The file has no checksum file, and is no newer than _\_remote.repositories_.
  Maven updates that file whenever it downloads into the folder.
- The file kept an old modification time, and later the whole folder was copied,
  hard-linked, unpacked from an archive, or given a new owner or permissions.
- The file was replaced within 20 milliseconds of the download, or within 100 if
  it kept an old modification time. m2doctor ignores such small differences
  because copying a folder causes them too.

To be safe, install a patched jar with *mvn install:install-file*.
*m2doctor-check*(1) compares every file with its checksum.

m2doctor assumes that a downloaded file is still available on its server.

# SEE ALSO

*m2doctor*(1), *m2doctor-locks*(7), *m2doctor-trash*(1), *m2doctor-undo*(1)

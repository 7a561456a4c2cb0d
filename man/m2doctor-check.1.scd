m2doctor-check(1)

# NAME

m2doctor-check - find damaged files and inconsistencies, each with a fix

# SYNOPSIS

*m2doctor check* [_SELECTION_] [*--all*]

# DESCRIPTION

Reads Maven's files in the selected folders, or in the whole repository, on all
cores. Every entry of every zip archive is unpacked, since most corrupt jars
have a sound directory. It changes nothing; *m2doctor-repair*(1) does.

An *error* means that a build which uses the file would fail, and makes the exit
status 1. A *warning* may surprise a build. A *note* is only worth knowing.

These are normal, and not reported: a marker beside its file, a POM without a
jar or the reverse, a file that nothing tracks, HTML entities in a POM, a
checksum that differs only by line ends, and the checksums of metadata and of a
download that was installed over. Files that are not Maven's are not read.

*--all*
	List every warning and note, not just the first five of a kind.

# KINDS

*corrupt-archive*
	Error. An archive is empty, cut short or a web page, or has a damaged
	directory or entry.

*empty-file*, *web-page*, *invalid-xml*
	Error. A POM is empty, or is a proxy's page, or is XML that Maven cannot
	read: doubled, NUL-filled or cut short. Cached metadata can be a web page
	too. Invalid XML that fits its checksum was published so, and is a warning,
	as is an empty download of any other type.

*invalid-metadata*
	Error. Maven cannot read a _maven-metadata_ file.

*unreadable-tracking-file*
	Error, if Maven would read it. A properties file has the broken escape that
	Java reports as "Malformed \\uxxxx encoding". NULs alone are a warning.

*unreadable-file*
	Error. The system refuses to read it. A folder is a warning.

*over-limit*
	Warning. It was not read, being an archive that unpacks to more than 8 GiB,
	or XML or properties of more than 32 MiB or nested more than 256 deep.

*checksum-mismatch*
	Warning. The file looks intact, but differs from its _.sha1_, or failing
	that its _.sha512_, _.sha256_ or _.md5_.

*stale-version-list*
	Warning. The list of installs names a version that has no files. A range
	that picks it fails.

*conflicting-copies*
	Warning. A release or build has different bytes under two prefixes.

*stale-snapshot-copy*
	Warning. A _-SNAPSHOT_ file is a copy of neither the newest build nor one
	that cached metadata names.

*snapshot-without-metadata*
	Warning. A tool such as sbt put a snapshot here without
	_maven-metadata-local.xml_, so any remote's build wins over it.

*unresolved-property*
	A file's name, or the parent version in an installed POM, holds a literal
	_${...}_. A warning, or for a marker a note.

*not-writable*
	Warning. You cannot write a folder or its bookkeeping. A repository whose
	root is read-only is taken to be meant so.

*cached-failure*
	Warning. Maven would fail now without asking. Sources and javadoc are left
	out.

*leftover*
	Note. A partial download or temporary file that is more than an hour old.

*hidden-by-layout*, *hidden-by-id*
	Note, one for each prefix in which this configuration does not look, and for
	each origin that it does not accept. A POM may still declare that id.

# WHAT IS NOT GUARANTEED

Zip entries that are encrypted, or neither stored nor deflated, are passed over.
Of a _.tar.gz_ only the first bytes and the checksum are looked at. A POM is
read as XML, not validated as a model. Signatures are not verified.

# JSON

*files* and *bytes* checked; *findings*, a list of *path*, *line*, *kind*,
*severity*, *coordinate*, *text*, *fix* (*text* and *command*) and *repairable*;
*hints*, if nothing matches.

# SEE ALSO

*m2doctor*(1), *m2doctor-repair*(1), *m2doctor-diagnose*(1)

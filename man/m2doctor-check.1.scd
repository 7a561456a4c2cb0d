m2doctor-check(1)

# NAME

m2doctor-check - find corrupt files and inconsistencies

# SYNOPSIS

*m2doctor check* [_SELECTION_] [*--all*]

# DESCRIPTION

Reads Maven's files in the whole repository, or in the selection, and reports
each problem with its fix. It changes nothing: *m2doctor-repair*(1) applies the
fixes.

# EXAMPLES

Check one group:

```
$ m2doctor check com.example
error corrupt-archive
  com/example/yaml/4.0/yaml-4.0.jar
    it is truncated: the zip directory is missing
  repair  move it to the trash, so that Maven downloads it again

note hidden-by-id
  com/example/logging/1.2
    1 version (250 KiB) came from nexus, which is not in this configuration; a POM may still declare it
  fix  see whether it is another id of a repository that you use: m2doctor repos

Checked 9 files, 1.8 MiB: 1 error and 1 note.
To repair 1 of them: m2doctor repair com.example
$ echo $?
1
```

# OPTIONS

*--all*
	List every warning and note, not just the first five of each kind.

# WHAT IT CHECKS

An *error* means that a build which uses the file would fail. *check* exits with
1 if it finds one. A *warning* means that a build may behave unexpectedly. A
*note* is for information.

Every entry of every zip archive is unpacked, on all cores, because most corrupt
jars still have a valid zip directory. Files that are not Maven's are not read.

These are normal, and are not reported:

- A _.lastUpdated_ file next to the file that it is about.
- A POM without a jar, or a jar without a POM.
- A file with no entry in _\_remote.repositories_.
- HTML entities in a POM.
- A checksum that differs only because of line endings.
- A wrong checksum for metadata, or for a download that *mvn install* replaced.

# KINDS

*corrupt-archive*
	Error. An archive is empty or truncated, is really a web page, or has a
	corrupt zip directory or entry.

*empty-file*, *web-page*, *invalid-xml*
	Error. A POM is empty, is a page from a proxy, or is XML that Maven cannot
	read (written twice, filled with NUL bytes, or truncated). Downloaded
	metadata can be a web page too.

	Invalid XML that matches its checksum was published that way, and is only a
	warning. So is an empty download that is neither a POM nor an archive.

*invalid-metadata*
	Error. Maven cannot read a _maven-metadata-\*.xml_ file.

*unreadable-tracking-file*
	Error, if Maven would read the file. A properties file such as
	_\_remote.repositories_ has a broken escape, which Java reports as
	"Malformed \\uxxxx encoding". If its only fault is NUL bytes, this is a
	warning.

*unreadable-file*
	Error. The operating system refuses to read the file. For a folder, this is
	a warning.

*over-limit*
	Warning. The file is too large or too deeply nested, and was not read. See
	*m2doctor-limits*(7).

*checksum-mismatch*
	Warning. The file looks intact, but does not match its _.sha1_ file. If it
	has none, the _.sha512_, _.sha256_ or _.md5_ file is used.

*stale-version-list*
	Warning. _maven-metadata-local.xml_ lists a version that has no files. A
	version range that selects this version fails.

*conflicting-copies*
	Warning. A release or a snapshot build has different content under two
	prefixes.

*stale-snapshot-copy*
	Warning. A _-SNAPSHOT_ file matches neither the newest build nor a build
	that the downloaded metadata names.

*snapshot-without-metadata*
	Warning. A tool such as sbt installed a snapshot without
	_maven-metadata-local.xml_, so Maven prefers any remote build to it.

*unresolved-property*
	Warning. A file name, or the parent version in an installed POM, contains a
	literal _${...}_. For a _.lastUpdated_ file, this is a note.

*not-writable*
	Warning. You cannot write to a folder, or to Maven's bookkeeping files in
	it. If the repository's root is read-only, that is assumed to be intended.

*cached-failure*
	Warning. Maven would fail now, without trying to download the file. Sources
	and javadoc are not reported.

*leftover*
	Note. A partial download or temporary file is more than an hour old.

*hidden-by-layout*
	Note. With this configuration, Maven does not look under a prefix. There is
	one note for each prefix.

*hidden-by-id*
	Note. Files came from a repository id that this configuration does not have,
	although a POM may still declare it. There is one note for each id.

# LIMITS

- Zip entries are skipped if they are encrypted, or use a compression method
  other than "stored" or "deflated".
- For a _.tar.gz_ file, only the first bytes and the checksum are checked.
- A POM is read as XML, but not validated as a Maven model.
- Signatures are not verified.

# JSON

```
$ m2doctor check com.example:yaml --json
{
  "files": 3,
  "bytes": 65739,
  "findings": [{
    "path": "/home/dev/.m2/repository/com/example/yaml/4.0/yaml-4.0.jar",
    "line": null,
    "kind": "corrupt-archive",
    "severity": "error",
    "coordinate": "com.example:yaml:4.0",
    "text": "it is truncated: the zip directory is missing",
    "fix": {
      "text": "move it to the trash, so that Maven downloads it again",
      "command": null
    },
    "repairable": true
  }]
}
```

*files* and *bytes* count what was checked. *repairable* is true if *repair* can
fix the problem. If the selection matches nothing, *hints* lists suggestions.

# SEE ALSO

*m2doctor*(1), *m2doctor-repair*(1), *m2doctor-diagnose*(1)

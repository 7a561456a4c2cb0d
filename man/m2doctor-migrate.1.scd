m2doctor-migrate(1)

# NAME

m2doctor-migrate - move artifacts between the flat and the split layout

# SYNOPSIS

*m2doctor migrate* *--to* split|flat [_SELECTION_] [*--yes*|*--dry-run*] [*--no-trash*]

# DESCRIPTION

When you change the layout of the local repository, Maven no longer finds the
files that are stored in the old layout. *migrate* moves them, so that nothing
is downloaded again. It then prints the setting that Maven needs.

# EXAMPLES

Separate the installed artifacts from the downloaded ones:

```
$ m2doctor migrate --to split --yes
Move 18 files, 3.7 MiB to the split layout, with their checksums and metadata
  3.3 MiB  16 files  (flat) -> cached
  400 KiB   2 files  (flat) -> installed
Skip the prefixes that are not configured (use --prefix to move them): shop/fix/cart and shop/fix/cart-2.

Moved 18 files, 3.7 MiB, as change 1. It is kept for 7 days.
  to undo it  m2doctor undo 1

Maven now needs this setting, on its command line, in MAVEN_ARGS or in .mvn/maven.config:
  -Daether.enhancedLocalRepository.split=true
```

# OPTIONS

*--to* split|flat
	The layout to move to. The prefixes of the split layout come from Maven's
	configuration and your *-D* flags, even if splitting is not yet turned on.
	By default they are *installed* and *cached*. Other prefixes, such as those
	of other branches, are moved only if you name them with *--prefix*.

*--no-trash*
	Keep nothing in the trash. The change cannot be undone.

# WHERE FILES GO

Each file is moved according to its recorded origin:

- Installed files, files with no recorded origin, and files that replaced a
  download go to the local prefix.
- A download goes to the folder of each repository that it came from.
- Downloaded metadata goes to the folder of its repository.
- _maven-metadata-local.xml_ files are split or merged to match.

Artifacts are moved with hard links. The trash therefore needs space only for a
copy of each release that cannot be downloaded again (see *m2doctor-safety*(7)).
A file system without hard links needs room for a copy of everything.

# WHAT IS NOT MOVED

The plan mentions each of these:

- A file whose destination already exists with different content. Installed
  versions are moved first, each one completely or not at all.
- A folder whose _\_remote.repositories_ cannot be read, at the source or at the
  destination.
- An installed version in which any file is a symbolic link, and a download
  whose POM or main file is a symbolic link.
- A folder that is the same as its destination, for example through a bind
  mount.
- With Maven 3.10 and *splitRemoteRepository*, a download from a repository
  whose URL is unknown. The name of the destination depends on that URL.
- Files that are not Maven's.

# JSON

```
$ m2doctor migrate --to split --yes --json
{
  "applied": true,
  "change": 1,
  "routes": [
    {"from": "", "to": "cached", "files": 16, "bytes": 3497539},
    {"from": "", "to": "installed", "files": 2, "bytes": 409771}
  ],
  "setting": "-Daether.enhancedLocalRepository.split=true"
}
```

*routes* gives the totals for each pair of prefixes. The flat layout has the
empty prefix. The other fields are those of *m2doctor-evict*(1), and describe
what is removed from the old paths.

# SEE ALSO

*m2doctor*(1), *m2doctor-decisions*(7), *m2doctor-undo*(1)

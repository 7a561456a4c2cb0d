m2doctor-repos(1)

# NAME

m2doctor-repos - list repository ids, and find those that name the same repository

# SYNOPSIS

*m2doctor repos*

# DESCRIPTION

Shows the repository ids that your files were downloaded from, and finds ids
that name the same server.

This matters because Maven records a file's origin by id, not by URL. If a build
knows the same server by another id, Maven checks each file with the server
again, and an offline build fails. Maven 3.10 even downloads each file again.
The file is still stored only once, unless the split layout has a folder for
each repository.

# EXAMPLES

The mirror *corp* used to be called *nexus*:

```
$ m2doctor repos
ID     FILES     SIZE  URL
corp      14  3.1 MiB  https://repo.example.org/maven
nexus      4  1.1 MiB  unknown

Ids that name the same repository
  likely  corp and nexus: 2 of the 4 files from nexus came from both ids
          m2doctor relabel nexus corp

Files that this configuration cannot use
  nexus  2 files  250 KiB
  If a build needs one of these files and no POM declares its id, Maven 3.9.16 checks it with a remote repository and may download it again. Offline, that build fails. In total: 2 files, 250 KiB.
```

# WHAT IT SHOWS

For each id, the table has the number and size of the files that came from it,
and its URLs. Maven keeps no list of URLs, so an id may have none. m2doctor
collects them from _.lastUpdated_ files, m2e's files, the hashes that Maven 3.10
adds to ids, and the configuration.

These follow the table, if there are any:

Ids that name the same repository
	This is *certain* if the ids have a URL in common. It is *likely* if they
	have at least 20 files in common, or at least half the files of the smaller
	id. If a file has more than 16 ids, each of them is compared only with the
	largest one. The output includes the *m2doctor-relabel*(1) commands that
	would help.

Ids that a POM declares
	These ids are not in the settings. They come from the project's POM or from
	POMs in the repository. The first run of *repos* reads every POM to find
	them. Later runs read only new POMs.

Ids that have several URLs
	Maven accepts a file from one of these URLs as if it came from any of them.
	This is always so before Maven 3.10, and is still the default in 3.10.

Files that this configuration cannot use
	These came only from ids that are not configured here. When a build needs
	one, Maven checks it with a remote repository again, or fails if it is
	offline. The POM of a dependency may still declare such an id.

# JSON

```
$ m2doctor repos --json
{
  "repositories": [{
    "id": "corp",
    "files": 14,
    "bytes": 3241371,
    "addresses": ["https://repo.example.org/maven"],
    "unknown_addresses": [],
    "configured": true,
    "unreachable_files": 0,
    "unreachable_bytes": 0,
    "declared_by": []
  }],
  "without_files": [],
  "aliases": [{
    "ids": ["corp", "nexus"],
    "certainty": "likely",
    "evidence": "2 of the 4 files from nexus came from both ids",
    "fixes": ["m2doctor relabel nexus corp"]
  }],
  "unreachable_files": 2,
  "unreachable_bytes": 256168
}
```

*repositories*
	*addresses* has the id's URLs. *unknown_addresses* has the hashes of URLs
	that are known only by their hash. *declared_by* has the *coordinate*,
	*path* and *line* of each POM that declares the id.

*without_files*
	Like *repositories*, for ids that have no files.

*aliases*
	The groups of ids that name the same repository.

*unreachable_files*, *unreachable_bytes*
	The files that this configuration cannot use. The totals at the top level
	count each file once.

# SEE ALSO

*m2doctor*(1), *m2doctor-relabel*(1), *m2doctor-decisions*(7)

m2doctor-query(1)

# NAME

m2doctor-query - run a read-only SQL query on the index

# SYNOPSIS

*m2doctor query* _SQL_

# DESCRIPTION

Runs one SQLite statement on m2doctor's index of the repository. Use it for
questions that the other commands do not answer. The statement cannot write
anything or attach another database.

# EXAMPLES

Find the groups that take the most space:

```
$ m2doctor query "SELECT group_id, sum(size) AS bytes FROM versions \\
    GROUP BY group_id ORDER BY bytes DESC LIMIT 10"
group_id                    bytes
org.acme                  2885624
com.example               1858159
org.apache.maven.plugins   123432
```

# VIEWS

Query these views, not the tables behind them. Later versions of m2doctor may
change the tables, but will only add columns to the views.

Paths are relative to the repository, and times are in ISO 8601 and UTC. In the
flat layout, *prefix* is the empty string.

## files

```
path, name, kind, size, modified, accessed, prefix, group_id,
artifact_id, version, build, classifier, extension, provenance
```

One row for each regular file. A column that does not apply is NULL.

*kind*
	*artifact*, *checksum*, *signature*, *marker* (a _.lastUpdated_ file),
	*tracking*, *metadata* or *leftover* (a temporary file). Files that are not
	Maven's are *tool* or *other*.

*version*, *build*
	The version in the folder's name, and the timestamped version of a snapshot
	build. Checksum and signature files have the coordinate of their artifact.

*provenance*
	For an artifact: *installed*, *downloaded*, *untracked*, or *copy* (the
	_-SNAPSHOT_ copy of a timestamped build).

## versions

```
path, prefix, group_id, artifact_id, version, snapshot, installed,
origins, files, size, modified
```

One row for each version folder, as in *m2doctor-list*(1). *origins* has the ids
of the remote repositories, separated by commas.

## origins

```
path, repository, size
```

One row for each entry in _\_remote.repositories_ whose file exists.
*repository* is the id, or NULL for an installed file.

## addresses

```
repository, url
```

The URLs that Maven or m2e has recorded for each repository id.

## failures

```
path, subject, error, time, absent
```

One row for each failed request in a _.lastUpdated_ or
_resolver-status.properties_ file.

*subject*
	The repository's URL. For _resolver-status.properties_, the name of the
	metadata file.

*error*
	The error message, or NULL for "not found".

*absent*
	1 if the requested file is missing. Usually it is 0, which means that the
	file exists despite the failure.

## prefixes

```
prefix, versions, files, size
```

One row for each prefix.

# JSON

```
$ m2doctor query 'SELECT prefix, versions FROM prefixes' --json
{
  "columns": ["prefix", "versions"],
  "rows": [["", 10], ["shop/fix/cart", 2], ["shop/fix/cart-2", 1]]
}
```

# SEE ALSO

*m2doctor*(1), *m2doctor-scan*(1)

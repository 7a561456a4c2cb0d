m2doctor-query(1)

# NAME

m2doctor-query - read-only SQL over the index

# SYNOPSIS

*m2doctor query* _SQL_

# DESCRIPTION

Runs one SQLite statement, which cannot write or attach anything.

```
m2doctor query 'SELECT group_id, sum(size) FROM versions GROUP BY 1 ORDER BY 2 DESC LIMIT 10'
```

# VIEWS

Later releases only add columns to these. The tables behind them can change.
Paths are relative to the repository, times are ISO 8601 in UTC, and the flat
layout has the empty prefix.

## files

```
path, name, kind, size, modified, accessed, prefix, group_id, artifact_id,
version, build, classifier, extension, provenance
```

Every regular file. *kind* is *artifact*, *checksum*, *signature*, *marker*,
*tracking*, *metadata*, *leftover*, *tool* or *other*; the last two are not
Maven's. *version* is the folder's, and *build* a snapshot's timestamped one. A
side file has the coordinate of its artifact. An artifact's *provenance* is
*installed*, *downloaded*, *copy* (a build's -SNAPSHOT copy) or *untracked*.
What does not apply is NULL.

## versions

```
path, prefix, group_id, artifact_id, version, snapshot, installed, origins,
files, size, modified
```

Each version's folder, as *m2doctor-list*(1) shows it. *origins* has the remote
ids, separated by commas.

## origins

```
path, repository, size
```

Each file on disk, with each id that it is tracked under. *repository* is NULL
for an install.

## addresses

```
repository, url
```

The addresses that Maven's and m2e's records name for an id.

## failures

```
path, subject, error, time, absent
```

Each failed request in a marker or status file. *subject* is the address, or in
a status file the metadata's name. *error* is NULL for "not found". *absent* is
0 if the file is there all the same, as it usually is.

## prefixes

```
prefix, versions, files, size
```

# JSON

*columns*, the names; *rows*, a list of lists of values.

# SEE ALSO

*m2doctor*(1), *m2doctor-scan*(1)

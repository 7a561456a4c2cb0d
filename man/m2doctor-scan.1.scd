m2doctor-scan(1)

# NAME

m2doctor-scan - bring the index up to date

# SYNOPSIS

*m2doctor scan*

# DESCRIPTION

Commands that need the index refresh it themselves, so this is only needed
before *--no-refresh*, or for its counts.

A scan looks at the size and times of every regular file, and reads again only
the folders in which something differs. It follows no link, and moves no access
time where the system allows that. Two scans at once take turns. A killed scan
leaves the index as it was, and a damaged index, or another release's, is
rebuilt.

A file that cannot be read, or is larger than 32 MiB where Maven would parse it,
gets a warning and does not stop the scan. So does a folder nested more than 256
deep.

It walks with one thread for each core, at least 2 and at most 16. On a network
mount it takes 32, since they mostly wait. *--threads* sets another number.

# PREFIXES

Split prefixes are discovered, of any name and depth, also beside flat content.
Metadata names its group, so what precedes the group in the path is the prefix.
Failing that, one POM is read for each organisation. Where there is neither, the
prefix is inferred from those already found, the configuration, Maven's default
names, and the ids in the tracking files.

# WHAT IS NOT MAVEN'S

A file is Maven's if its name fits the folders above it, or is one of Maven's
bookkeeping names. These are counted, but never changed:

- Other names, and backups such as _a-1.0.jar.old_ that no tracking file lists.
- Anything in a group's folder with a dot in its name, such as _sms.bkp2022_.
- Hidden folders, Tycho's _p2_, and Tycho's files in _.meta_.

# JSON

*repository*; *index*, or null if it could not be kept; *files* and *bytes*, of
every regular file outside _.m2doctor/_; *folders_read*; *problems*, a list of
*message*, *path*, *line* and *cause*.

# SEE ALSO

*m2doctor*(1), *m2doctor-query*(1)

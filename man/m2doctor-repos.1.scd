m2doctor-repos(1)

# NAME

m2doctor-repos - repository ids, and which of them are one repository

# SYNOPSIS

*m2doctor repos*

# DESCRIPTION

Maven records where a file came from by the repository's id, so one server under
five ids is cached five times over. For each id, this shows the files on disk
that the tracking files credit to it, and its addresses. Maven keeps no list of
addresses, so they come from markers, m2e's records, the hashes in Maven 3.10's
keys, and the configuration; an id may have none on record.

One repository under several ids
	*certain* if the ids share an address. *likely* if they share at least half
	of the smaller one's files, or at least 20. Each comes with the
	*m2doctor-relabel*(1) commands that would help. Where a file has more than
	16 ids, that only pairs each of them with the largest.

Brought in by a POM
	The project's POM, or the POMs in the repository, that declare an id which
	the settings lack. The first *repos* reads every POM for this, and later
	ones only those that are new.

One id for several addresses
	Before 3.10, and by default in 3.10 too, a file from one of them passes for
	a file from the others.

Out of reach of this configuration
	Files credited to no repository that is configured here. Maven asks about
	each again when a build needs it, and fails on it offline. A dependency's
	own POM may still declare such an id.

# JSON

*repositories*, a list of *id*, *files*, *bytes*, *addresses*,
*unknown_addresses* (hashes), *configured*, *unreachable_files*,
*unreachable_bytes* and *declared_by* (*coordinate*, *path* and *line* of each
POM); *without_files*, the same for ids with no file; *aliases*,
of *ids*, *certainty*, *evidence* and *fixes*; *unreachable_files* and
*unreachable_bytes*, counting each file once.

# SEE ALSO

*m2doctor*(1), *m2doctor-decisions*(7)

m2doctor-glossary(7)

# NAME

m2doctor-glossary - the terms in m2doctor's output and manual

# MAVEN'S BOOKKEEPING FILES

Maven keeps these files next to the artifacts in the local repository.

_\_remote.repositories_
	Has an entry for each file in its folder. The entry gives the id of the
	repository that the file came from, or says that the file was installed.
	Maven calls this a tracking file.

_\*.lastUpdated_
	Records a failed download of one file, with its time and the repository.

_maven-metadata-local.xml_
	Lists the installed versions of an artifact, or describes an installed
	snapshot.

_maven-metadata-ID.xml_
	The same information for the remote repository _ID_, downloaded from it.

_resolver-status.properties_
	Records when Maven last checked for new metadata, and whether that failed.

# TERMS

Build (of a snapshot)
	One deployment of a snapshot, with a timestamp and a number, such as
	*2.0-20260102.030405-7*. Maven also copies it to the _-SNAPSHOT_ file name.

Cached failure
	A failed request that Maven has recorded, and will not repeat until the
	update policy allows it.

Change
	Everything that one m2doctor command did to the repository. Each change has
	a number, its id, which you give to *undo*.

Check time
	When Maven last checked a remote repository for a file or for metadata.

Coordinate
	The name of an artifact, such as *org.acme:widget:1.4*.

Index
	m2doctor's SQLite database about the repository. It is only a cache.

Installed
	Put into the local repository by *mvn install*, and not downloaded.

Journal
	The record of a change, which *undo* reads.

Layout, flat or split
	In the flat layout, Maven's default, all artifacts are in one folder tree.
	In the split layout (*aether.enhancedLocalRepository.split*, since Maven
	3.9), installed and downloaded artifacts are under different prefixes. See
	*m2doctor-migrate*(1).

Origin
	Where a file came from: installed, or downloaded from a repository id. A
	file with no entry in _\_remote.repositories_ is untracked.

Plan
	The list of what a command is going to change.

Prefix
	In the split layout, the folders above the group's folders, such as *cached*
	or *shop/fix/cart*. A plugin prefix is something else: the short name in a
	goal such as *dependency:tree*.

Prefixes filter
	A feature of Maven that skips a remote repository if the repository's
	prefixes file does not list the artifact's path.

Release
	A version that is not a snapshot. In JSON, *only_copy* marks a release that
	cannot be downloaded again; see *m2doctor-safety*(7).

Repository id
	The *<id>* of a repository or mirror in _settings.xml_ or in a POM.

Selection
	The patterns and flags that choose versions for a command. See
	*m2doctor*(1).

Trash
	Where removed files are kept for seven days, so that you can undo a change.

Update policy
	How often Maven checks a remote repository again. See
	*m2doctor-decisions*(7).

Verdict
	What Maven would do: use local files (*local*), send a request (*remote*),
	or fail (*fail*).

# SEE ALSO

*m2doctor*(1)

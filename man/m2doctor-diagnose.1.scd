m2doctor-diagnose(1)

# NAME

m2doctor-diagnose - the cause and the fix of each failure in a Maven log

# SYNOPSIS

*m2doctor diagnose* [_LOG_] [*--fix* [*--yes*|*--dry-run*]] [*--all*]

mvn verify 2>&1 | *m2doctor diagnose*

# DESCRIPTION

Reads a log from a file or from standard input, and reports each problem once,
root causes first. The log only says where to look: the verdict comes from the
disk, by the rules of *m2doctor-explain*(1). So give it the flags that the build
had, such as *-s*, *-P* and *-o*.

Repositories that the log names count as the build's, since a POM may have
declared them. So do its offline mode and, unless *--maven* is given, the
release that it prints under *-V* or *-X*.

Any file of the repository that an error or warning names is checked. An error
that names none, such as "invalid LOC header" or "Malformed \\uxxxx encoding",
starts a search of the whole repository.

The exit status is 1 while any problem stands, and 0 once *--fix* has mended
them all.

*--fix*
	Show the fixes that lie in the local repository as one plan, and ask. With
	the log on a pipe, it asks on the terminal. *m2doctor-undo*(1) takes the
	change back.

*--yes*, *-y*
	Apply the plan without asking. With neither this, *--dry-run* nor a
	terminal, nothing is changed and the exit status is 2.

*--dry-run*
	Only show the plan.

*--all*
	Show every problem in full, also those that are like an earlier one.

# LOGS

It knows the wordings of Maven 3.0 to 4, and those of javac, m2e, IntelliJ,
Leiningen and Gradle about the same failures. A log may be of any size, in UTF-8
or UTF-16, and may have colour codes, the timestamps of a build server, another
logger's format, quoting, HTML escapes, lost line ends, and the wrapping of a
console or of Eclipse. *DEBUG* lines are no complaints. The first 2,000
subjects are judged. _LOG_ may be *-*, to read what you paste.

A log whose paths show another local repository gets what the log alone can
tell, and *--fix* changes nothing. A failure of which this repository has no
trace is marked in the same way.

# CAUSES

A damaged file has its kind from *m2doctor-check*(1), and *--fix* treats it as
*m2doctor-repair*(1) does. The other causes follow.

## In the local repository

*not-found-cached*, *stale-metadata*
	Maven remembers a "not found", or an old version list, and does not ask
	again yet. *--fix* forgets that.

*transfer-error-cached*
	An IDE's Maven remembers a failed transfer. *--fix* forgets it. The command
	line retries those in every run, although its log may say "cached".

*other-repository*
	The file came from an id that the build lacks. Offline, or if only Maven
	3.10's form of the key differs, *--fix* lets all that came from that id
	count for one of the build's. Online the remote has denied having the file,
	so a staged release is not passed off as published.

*other-layout*
	The file is under a prefix in which the build does not look.

*installed-file-missing*
	An install wins, and lacks the file. If nothing is left of the install,
	*--fix* removes its metadata.

*no-local-repository*, *local-disk*, *unsafe-repository-id*, *move-refused*
	Maven could not write the repository, a download, a tracking file's folder,
	or on Windows a file that was open.

*lock-timeout*
	Another thread or build held a lock for too long.

*gradle-maven-local*, *tycho-index*
	Gradle stops at a POM without its jar; Tycho's index lists what is gone.

## In the project

*mistyped-coordinate*
	Nothing of that name was ever here, but something that differs by one letter
	or by case is.

*version-missing*, *system-path*
	An IDE wrote _unknown_ for a version; a system dependency's file is absent.

*not-found*, *no-version*, *no-plugin-prefix*
	No repository had it in this run, lists a version that fits, or knows the
	prefix. Where Maven would not ask again, *--fix* forgets that, which helps
	once it has been published.

*offline*, *filtered*
	Offline mode, or a prefixes or groupId filter, keeps Maven from asking.

*invalid-pom*
	The POM is well-formed XML, yet Maven refuses it.

## At the remote

Deleting anything cures none of these, so *--fix* leaves them.

*missing-credentials*, *rejected-credentials*, *proxy-credentials*, *forbidden*
	Status 401 without or with a server's credentials; 407; 403.

*rate-limited*, *https-required*, *server-error*
	Status 429; 501; any other.

*unknown-host*, *network*, *tls*, *transfer-error*
	The name, the connection or the handshake failed; or the log does not say.

*blocked-mirror*, *unsupported-layout*
	Maven refuses to talk to the repository.

*bad-download*
	What arrived does not fit its checksum.

## Others

*damaged-file*
	The log shows damage that cannot be looked at here.

*unresolved*
	Neither the log nor the disk tells why.

*gone*
	It no longer stands.

# WHAT IS NOT GUARANTEED

The policy of a repository that only the log names is not known, so any failure
on record for it counts as one that holds Maven back. A coordinate that a paste
has cut short, or in which a secret is masked, cannot be looked up. The old
plugins' "Missing:" block is lost if a console has cut the logger's own prefix.
A build that took the wrong snapshot logs no error: use *m2doctor-explain*(1).

# JSON

*problems*, a list of *coordinate* or *path* or both, *cause*, *text*, *stands*,
*log_only*, *fixable*, and *steps* and *fixes* as in *m2doctor-explain*(1);
*other_repository*, the path that shows the log to be another machine's, or
null. When *--fix* has a plan, also the fields of *m2doctor-evict*(1); the
problems are then those from before the change.

# SEE ALSO

*m2doctor*(1), *m2doctor-check*(1), *m2doctor-forget*(1)

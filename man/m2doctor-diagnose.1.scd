m2doctor-diagnose(1)

# NAME

m2doctor-diagnose - find the cause of each resolution failure in a Maven log

# SYNOPSIS

*m2doctor diagnose* [_LOG_] [*--fix* [*--yes*|*--dry-run*]] [*--all*]

mvn verify 2>&1 | *m2doctor diagnose* [*--fix*]

# DESCRIPTION

Reads the log of a failed build from a file or from standard input. It reports
each problem once, with its cause and its fix, and root causes come first. With
*--fix* it also fixes the problems that are in the local repository.

Give it the flags that the build had, such as *-s*, *-P* and *-o*.

# EXAMPLES

Find out why a build failed:

```
$ m2doctor diagnose build.log
not-found-cached org.acme:widget:jar:1.4
  Maven has cached that corp did not have it, and will not try again until tomorrow 00:00
  corp  "not found" was cached today 12:19; its updatePolicy is daily
        org/acme/widget/1.4/widget-1.4.jar.lastUpdated, line 3: https://repo.example.org/maven/.error
  fix   clear the cached result, so that Maven tries again: m2doctor forget org.acme:widget:1.4

1 problem. To fix it, add --fix
$ echo $?
1
```

Fix it without being asked to confirm, as in a script:

```
$ m2doctor diagnose --fix --yes < build.log
...
Fixed 1 problem, as change 1. It is kept for 7 days.
  to undo it  m2doctor undo 1
$ echo $?
0
```

# OPTIONS

*--fix*
	Show the fixes for the local repository as one plan, and ask to apply it. It
	asks on the terminal, even if the log comes from a pipe. You can undo the
	change with *m2doctor-undo*(1). *m2doctor*(1) describes *--yes* and
	*--dry-run*.

*--all*
	Show every problem in full, even if it is similar to an earlier one.

# EXIT STATUS

Exits with 1 if any problem remains, also after *--fix --dry-run*. Exits with 0
if there is no problem, or if *--fix* has fixed them all.

# HOW IT USES THE LOG

The log only tells *diagnose* where to look. The verdict comes from the files on
disk, by the rules of *m2doctor-explain*(1).

Repositories that the log names are added to the build's repositories, because a
POM may have declared them. Offline mode is taken from the log too. So is the
Maven version, if Maven printed it (*-V* or *-X*) and you do not give *--maven*.

If an error or warning names a file in the repository, that file is checked.
Some errors name no file, such as "invalid LOC header" and "Malformed \\uxxxx
encoding". For those, the whole repository is searched.

If the paths in the log belong to another local repository, *diagnose* reports
only what the log shows, and *--fix* changes nothing. The same goes for a
failure that left no trace in this repository. The output marks such problems.

# WHICH LOGS IT READS

It recognises the messages of Maven 3.0 to 4, and the messages of javac, m2e,
IntelliJ, Leiningen and Gradle about the same failures. *DEBUG* lines are never
treated as failures. To paste a log, give *-* as _LOG_.

A log may have any size, but only its first 2,000 failures are examined. It may
be in UTF-8, UTF-16 or Windows-1252. It may contain colour codes, a build
server's timestamps, another logger's format, quoting and HTML escapes. Its
lines may have been joined, or wrapped by a console or by Eclipse.

# CAUSES

For a corrupt file, the cause is one of the kinds in *m2doctor-check*(1), and
the fix is that of *m2doctor-repair*(1). These are the other causes.

## In the local repository

*not-found-cached*, *stale-metadata*
	Maven has cached a "not found", or outdated metadata, and will not check
	again yet. *--fix* makes it check again.

*transfer-error-cached*
	The Maven in an IDE has cached a failed transfer. *--fix* clears it. On the
	command line, Maven retries failed transfers in every run, even if its log
	says "cached".

*other-repository*
	The file was downloaded from a repository id that this build does not have.
	*--fix* makes Maven accept all files from that id under one of the build's
	ids. It does so only if the build is offline, or if the ids differ only by
	the hash that Maven 3.10 adds. In an online build, the remote repository has
	just said that it does not have the file. Accepting the file then could make
	a staged release look as if it were published.

*other-layout*
	The file is under a prefix where this build does not look.

*installed-file-missing*
	Maven chose the installed version, but this file was not installed with it.
	If none of the installed files is left, *--fix* removes their metadata.

*no-local-repository*, *local-disk*
	Maven could not create the local repository, or save a download in it.

*unsafe-repository-id*
	Maven could not create the folder for a tracking file, for example because a
	repository id contains ":" or "/".

*move-refused*
	On Windows, Maven could not replace a file that was open.

*lock-timeout*
	Another thread or build held a lock for too long.

*gradle-maven-local*
	Gradle found a POM without its jar, and stopped there.

*tycho-index*
	Tycho's index lists an artifact that no longer exists.

## In the project

*mistyped-coordinate*
	The repository has never had this artifact, but it has one whose name
	differs only by one letter or by case.

*version-missing*
	An IDE wrote _unknown_ as the version.

*system-path*
	The file of a dependency with the scope _system_ does not exist.

*not-found*, *no-version*, *no-plugin-prefix*
	In this build, no repository had the artifact, listed a matching version, or
	knew the plugin prefix. If Maven has cached that result, *--fix* clears it.
	That helps once the artifact is published.

*offline*, *filtered*
	Maven did not send a request, because of offline mode, or because of the
	prefixes filter or the groupId filter.

*invalid-pom*
	The POM is well-formed XML, but Maven rejects it.

## At the remote repository

Deleting local files does not help with these, so *--fix* does nothing.

*missing-credentials*, *rejected-credentials*
	HTTP status 401. The settings have no credentials for the server, or the
	server rejected them.

*forbidden*, *proxy-credentials*, *rate-limited*, *https-required*
	HTTP status 403, 407, 429 and 501, in that order.

*server-error*
	Any other HTTP status.

*unknown-host*, *network*, *tls*
	The DNS lookup, the connection or the TLS handshake failed.

*transfer-error*
	The transfer failed, and the log does not say why.

*blocked-mirror*, *unsupported-layout*
	Maven refuses to use the repository.

*bad-download*
	The downloaded file does not match its checksum.

## Other causes

*damaged-file*
	The log reports a corrupt file that cannot be examined on this machine.

*unresolved*
	Neither the log nor the files on disk show the cause.

*gone*
	The problem no longer exists.

# LIMITS

- If only the log names a repository, its update policy is unknown. Any failure
  that is recorded for it is then assumed to be still cached.
- A coordinate cannot be looked up if it was cut off when the log was pasted, or
  if part of it is masked as a secret.
- Old plugins print a "Missing:" block. It is not recognised if a console has
  cut off the logger's prefix.
- Maven logs no error when it uses the wrong snapshot. Use *m2doctor-explain*(1)
  for that.

# JSON

```
$ m2doctor diagnose build.log --json
{
  "other_repository": null,
  "problems": [{
    "cause": "not-found-cached",
    "text": "Maven has cached that corp did not have it, and will not try again until tomorrow 00:00",
    "coordinate": "org.acme:widget:jar:1.4",
    "stands": true,
    "log_only": false,
    "fixable": true,
    "steps": [{"reason": "not-found-cached", "repository": "corp"}],
    "fixes": [{
      "text": "clear the cached result, so that Maven tries again",
      "command": "m2doctor forget org.acme:widget:1.4"
    }]
  }]
}
```

*other_repository*
	A path from the log which shows that the log is about another local
	repository, or null.

*problems*
	Each has a *coordinate*, a *path*, or both. *stands* is true if the problem
	still exists, *log_only* if the log is the only evidence, and *fixable* if
	*--fix* can fix it. *steps* and *fixes* are as in *m2doctor-explain*(1).

When *--fix* has a plan, the answer also has the fields of *m2doctor-evict*(1).
*problems* then describes the state before the change.

# SEE ALSO

*m2doctor*(1), *m2doctor-check*(1), *m2doctor-forget*(1)

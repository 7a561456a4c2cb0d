m2doctor-explain(1)

# NAME

m2doctor-explain - show whether Maven would use the local copy, download it, or fail

# SYNOPSIS

*m2doctor explain* [*--plugin*] _COORDINATE_

# DESCRIPTION

Shows what Maven would do to resolve one artifact, and why. The answer has a
verdict, the steps that lead to it, and the smallest fix. Each step names the
file and the entry that decided it. The answer also says when Maven will next
check the remote repository, and whether another Maven version would behave
differently.

It reads only the few files that Maven would read, and needs no index. It exits
with 1 if Maven would fail to resolve the artifact.

# EXAMPLES

Maven does not even try to download an artifact:

```
$ m2doctor explain org.acme:widget:1.4
org.acme:widget:jar:1.4: Maven will fail, and will not try again until tomorrow 00:00

  local    no widget-1.4.jar in org/acme/widget/1.4
  corp     "not found" was cached today 12:19; its updatePolicy is daily
           org/acme/widget/1.4/widget-1.4.jar.lastUpdated, line 3: https://repo.example.org/maven/.error
  central  skipped: corp is its mirror
           ~/.m2/settings.xml, line 3: mirrorOf

  fix      clear the cached result, so that Maven tries again: m2doctor forget org.acme:widget:1.4
  fix      force Maven to check everything again: mvn -U

  as Maven 3.9.16 (assumed, as no Maven was found), online
$ echo $?
1
```

The jar is on disk, but an offline build cannot use it:

```
$ m2doctor explain -o com.example:logging:1.2
com.example:logging:jar:1.2: Maven will fail, because it is offline and the local copy came from another repository

  local    logging-1.2.jar came from nexus, which this build does not use for it
           com/example/logging/1.2/_remote.repositories, line 1: logging-1.2.jar>nexus
...
```

# OPTIONS

_COORDINATE_
	Either _group_:_artifact_:_version_, or the form that Maven logs:
	_group_:_artifact_:_extension_[:_classifier_]:_version_. A scope at the end
	is ignored. The version may be a snapshot, a range, *RELEASE* or *LATEST*.

	You can also give the path of an artifact, a _.lastUpdated_ file or a
	version's folder in the repository. Or give a line from a log, in quotes, if
	it names one artifact.

*--plugin*
	Resolve the artifact as a plugin, from the plugin repositories.

# WHICH REPOSITORIES IT USES

Inside a project, *explain* uses the repositories that *mvn verify* would use
for this artifact. For a transitive dependency, the POMs in its dependency chain
can add repositories. If they do, the answer shows that chain.

If *m2doctor-resolve*(1) does not find the artifact in the build, the project's
own repositories are used.

# REASONS

In JSON, the answer and each step have one of these reason codes.

Maven uses the local file:

- *installed*: it was installed on this machine.
- *downloaded*: it came from a repository that this build has.
- *untracked*: it has no entry in _\_remote.repositories_.
- *simple-manager*: the simple local repository manager accepts any file.
- *in-tail*: it is in a chained repository (*maven.repo.local.tail*).

Maven does not use a local file:

- *absent*: there is none.
- *other-repository*: it came from an id that this build does not have.
- *other-layout*: it is under a prefix where this build does not look.
- *other-spelling*: its real path is spelled differently.
- *installed-file-missing*: the installed version does not have this file.
- *unreadable-tracking-file*: Maven cannot read one of its bookkeeping files.

Maven sends a request to a repository:

- *never-asked*: no earlier request is recorded.
- *check-due*: the update policy says that it is time to check again.
- *not-found-expired*: the cached "not found" has expired.
- *not-found-retried*: *-canf false* makes Maven ignore a cached "not found".
- *transfer-error-retried*: the last transfer failed, and Maven tries again.
- *filter-verified*: the prefixes filter excludes the path, but Maven confirms
  that once with the server.

Maven sends no request:

- *up-to-date*: the last check is recent enough for the update policy.
- *installed-recently*: a recent install takes the place of a check.
- *not-found-cached*: a "not found" is still cached.
- *transfer-error-cached*: a transfer error is still cached.
- *offline*: Maven is offline.
- *blocked*: a mirror blocks the repository.
- *unsupported-layout*: Maven does not support the repository's layout.
- *filtered*: the prefixes filter or the groupId filter excludes the artifact.
- *disabled*: the repository is not enabled for releases, or for snapshots.
- *mirrored*: a mirror is used instead.
- *no-repository*: there is no repository to send it to.

Maven chooses the version:

- *version-chosen*: the metadata gives a version.
- *invalid-metadata*: a metadata file is invalid, and is ignored.
- *no-version*: no known version matches.

# WARNINGS

*install-hides-build*, *install-hides-newer-build*
	Maven uses an installed snapshot instead of a remote build. The remote build
	is called newer if it was deployed after the installed file was built.

*build-number-went-back*
	A repository's metadata now has a lower build number than a build that was
	downloaded from it earlier.

*future-stamp*
	A check time or a metadata timestamp is more than five minutes in the
	future.

*not-the-highest-version*
	*RELEASE* or *LATEST* resolves to a version that is not the highest.

# LIMITS

- The answer is for one file. A build also needs the artifact's POM and, for a
  range, the POM of every version in the range.
- A module of the same build is looked up like any other artifact.
- The answer ends where the next step depends on the reply of a remote
  repository. A *file:* repository is treated as remote.
- A repository's cached prefixes file is assumed to be current, even if Maven
  would download it again.
- An entry in a _.lastUpdated_ file contains a digest of the credentials. If the
  password is encrypted, any digest is accepted.

# JSON

```
$ m2doctor explain org.acme:widget:1.4 --json
{
  "coordinate": "org.acme:widget:jar:1.4",
  "verdict": "fail",
  "reason": "not-found-cached",
  "next_check": "2026-12-25T09:00:00Z",
  "requests": [],
  "steps": [{
    "reason": "not-found-cached",
    "repository": "corp",
    "text": "\\"not found\\" was cached today 12:19; its updatePolicy is daily",
    "next_check": "2026-12-25T09:00:00Z",
    "file": "/home/dev/.m2/repository/org/acme/widget/1.4/widget-1.4.jar.lastUpdated",
    "line": 3,
    "key": "https://repo.example.org/maven/.error"
  }],
  "warnings": [],
  "fixes": [{
    "text": "clear the cached result, so that Maven tries again",
    "command": "m2doctor forget org.acme:widget:1.4"
  }],
  "maven": {
    "version": "3.9.16",
    "rules": "3.9.16",
    "source": "assumed, as no Maven was found"
  },
  "chain": null,
  "other_releases": []
}
```

*verdict*
	*remote* if there are requests, otherwise *local* or *fail*.

*version*, *file*
	The version and the file that Maven uses, if the verdict is *local*.

*damage*
	Present if a quick look shows that this file is corrupt. It has a *kind* as
	in *m2doctor-check*(1), a *text* and a *fix*. Maven still resolves the file,
	so the verdict is *local* and the exit status is 0.

*next_check*
	When Maven will next check a remote repository, or null.

*requests*
	Each has a *method*, *url* and *repository*. They are either the metadata
	requests that Maven sends in parallel, or one request for each repository,
	in the order that Maven tries them. Requests for checksums and _.meta/_
	files are left out.

*warnings*
	Each has a *kind*, *text*, *file*, *line* and *key*.

*maven*
	The Maven *version*, the tested version whose *rules* were applied, and the
	*source* of that choice.

*chain*
	The dependency chain to the artifact if it affects which repositories are
	used, otherwise null.

*other_releases*
	The Maven versions that would behave differently, each with a *version*,
	*verdict* and *text*.

# SEE ALSO

*m2doctor*(1), *m2doctor-resolve*(1), *m2doctor-decisions*(7)

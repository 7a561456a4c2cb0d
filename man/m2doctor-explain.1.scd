m2doctor-explain(1)

# NAME

m2doctor-explain - whether Maven would use the local copy, ask a remote, or fail

# SYNOPSIS

*m2doctor explain* [*--plugin*] _COORDINATE_

# DESCRIPTION

Gives the verdict, each step with the file and key that decided it, when Maven
will next ask, and the smallest fix. A last line names any other Maven release
that would do otherwise. It reads only the few files that Maven would, and needs
no index. The exit status is 1 if Maven would fail.

_COORDINATE_ is _group_:_artifact_:_version_ or
_group_:_artifact_:_extension_[:_classifier_]:_version_, as logs print it; a
trailing scope is dropped. The version may be a snapshot, *RELEASE*, *LATEST* or
a range. A path in the repository works too: an artifact, its marker, or a
version's folder. So does a quoted line from a log that names one artifact.

Inside a project it uses the repositories that *mvn verify* would have for this
artifact, with those that POMs on the way to it declare, and names that way. For
an artifact that is not in the part of the build that can be seen, it uses the
project's own. See *m2doctor-resolve*(1).

*--plugin*
	Resolve it as a plugin is, from the plugin repositories.

# LIMITS

- The answer is for one file. A build also needs its POM, and for a range the
  POMs of all versions in it.
- A module of the same build is looked for like any other artifact.
- It stops where a remote's reply could change the course. A *file:* repository
  counts as a remote.
- A repository's cached prefixes file is taken to hold, even when Maven is due to
  refresh it.
- A marker's key holds a digest of the credentials. For an encrypted password any
  digest is accepted.

# JSON

*coordinate*; *verdict*: *remote* if there are *requests*, else *local* or
*fail*; *reason*; *version* and *file*, when local; *next_check*, or null.

*requests* has *method*, *url* and *repository*: either the metadata requests
that Maven sends side by side, or the request to each repository in turn.
Checksums and _.meta/_ files are left out.

*steps* has *reason*, *repository*, *text*, *next_check*, *file*, *line* and
*key*. *warnings* has *kind*, *text*, *file*, *line* and *key*. *fixes* has
*text* and *command*. *maven* has *version*, *rules* and *source*.
*other_releases* has *version*, *verdict* and *text*. *chain* is the way to
the artifact if that changes its repositories, and otherwise null.

# REASONS

The local file is used
	*installed*, *downloaded*, *untracked*, *simple-manager*, *in-tail*

It is not
	*absent*, *other-repository*, *other-layout*, *other-spelling*,
	*installed-file-missing*, *unreadable-tracking-file*

A repository is asked
	*never-asked*, *check-due*, *not-found-expired*, *not-found-retried*,
	*transfer-error-retried*, *filter-verified*

It is not
	*up-to-date*, *installed-recently*, *not-found-cached*,
	*transfer-error-cached*, *offline*, *blocked*, *unsupported-layout*,
	*filtered*, *disabled*, *mirrored*, *no-repository*

The version
	*version-chosen*, *invalid-metadata*, *no-version*

# WARNINGS

*install-hides-build*, *install-hides-newer-build*
	An installed snapshot wins over a remote's build. The build is newer if it
	was deployed after the installed file was built.

*build-number-went-back*
	A repository now names a lower build number than it has delivered before.

*future-stamp*
	A check time or a metadata stamp lies more than five minutes ahead.

*not-the-highest-version*
	*RELEASE* or *LATEST* is below another listed version.

# SEE ALSO

*m2doctor*(1), *m2doctor-resolve*(1), *m2doctor-decisions*(7)
